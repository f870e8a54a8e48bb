# frozen_string_literal: true

# Asks RubyGems. See main.rs for the lines.

$stdin.each_line(chomp: true) do |line|
  question, first, second = line.split("\t")
  version = Gem::Version.new(second)
  if question == 'contains'
    puts Gem::Requirement.new(first.split(',')).satisfied_by?(version) ? 1 : 0
  else
    puts Gem::Version.new(first) <=> version
  end
rescue ArgumentError
  puts 'invalid'
end
