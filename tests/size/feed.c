/* Gives the example updater a file of the host for its input, when it is linked with --wrap=fgetc.
 * QEMU 7.2 garbles what a program reads from its console by semihosting. */

#include <stdio.h>

int __real_fgetc(FILE *stream);

int __wrap_fgetc(FILE *stream) {
  static FILE *feed;
  (void)stream;
  if (!feed) {
    feed = fopen("examples/offers.txt", "r");
  }
  return feed ? __real_fgetc(feed) : EOF;
}
