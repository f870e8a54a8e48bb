/* The symbols of Microsoft's static start-up code that Wine's C runtime lacks. */

#ifdef DLL_ENTRY

/* An object of its own, so that a program does not link it. */
int _DllMainCRTStartup(void *module, unsigned long event, void *unused) { return 1; }

#else

int _fltused = 1;
const void *vtable_of_type_info[1] __asm__("??_7type_info@@6B@");

/* The linker sorts sections by what follows the `$`, so each pair frames all that Rust adds. */
#pragma section(".tls", read, write)
#pragma section(".tls$ZZZ", read, write)
#pragma section(".CRT$XLA", read)
#pragma section(".CRT$XLZ", read)
__declspec(allocate(".tls")) char _tls_start;
__declspec(allocate(".tls$ZZZ")) char _tls_end;
__declspec(allocate(".CRT$XLA")) void *const __xl_a = 0;
__declspec(allocate(".CRT$XLZ")) void *const __xl_z = 0;

unsigned long _tls_index;

/* The PE format's directory of thread-local storage. */
const struct {
  const char *first_byte, *last_byte;
  unsigned long *index;
  void *const *callbacks;
  unsigned long zeros, flags;
} _tls_used = {&_tls_start, &_tls_end, &_tls_index, &__xl_a + 1, 0, 0};

#endif
