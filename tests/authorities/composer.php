<?php

// Asks composer/semver. See main.rs for the lines.

declare(strict_types=1);

use Composer\Semver\Comparator;
use Composer\Semver\Semver;
use Composer\Semver\VersionParser;

require 'Composer/Semver/autoload.php';

$parser = new VersionParser();
while (($line = fgets(STDIN)) !== false) {
    [$question, $first, $second] = explode("\t", rtrim($line, "\n"));
    try {
        if ($question === 'contains') {
            echo (int) Semver::satisfies($second, $first), "\n";
        } else {
            [$left, $right] = [$parser->normalize($first), $parser->normalize($second)];
            echo Comparator::greaterThan($left, $right) <=> Comparator::lessThan($left, $right), "\n";
        }
    } catch (UnexpectedValueException) {
        echo "invalid\n";
    }
}
