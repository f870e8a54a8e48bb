/* Prints what its own semver_compare gives, and what its plug-in's does. */

#include <stdio.h>

int semver_compare(int left, int right);
int plugin_order(void);

int main(void) { return printf("%d %d\n", semver_compare(1, 1), plugin_order()) < 0; }
