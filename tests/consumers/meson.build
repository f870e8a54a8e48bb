project('consumer', 'c', default_options: ['warning_level=3', 'werror=true'])

executable('with_shared', 'main.c', dependencies: dependency('semver', version: '>=1.1'))
executable('with_static', 'main.c', dependencies: dependency('semver', static: true))
