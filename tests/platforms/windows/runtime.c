/* The little of Microsoft's C run time that is linked statically. For tests only. */
#include <windows.h>

#ifdef PROGRAM
int main(void);
void mainCRTStartup(void) { ExitProcess((UINT)main()); }
#else
int _fltused;
void *type_info_table[1] __asm__("\"??_7type_info@@6B@\"");
int _DllMainCRTStartup(void) { return 1; }

/* The linker sorts these sections by name, around those of the thread-local data and callbacks. */
ULONG _tls_index;
__attribute__((section(".tls"))) char data_start;
__attribute__((section(".tls$ZZZ"))) char data_end;
__attribute__((section(".CRT$XLA"))) const PIMAGE_TLS_CALLBACK callbacks_start = 0;
__attribute__((section(".CRT$XLZ"))) const PIMAGE_TLS_CALLBACK callbacks_end = 0;
const IMAGE_TLS_DIRECTORY _tls_used = {
    .StartAddressOfRawData = (ULONG_PTR)&data_start,
    .EndAddressOfRawData = (ULONG_PTR)&data_end,
    .AddressOfIndex = (ULONG_PTR)&_tls_index,
    .AddressOfCallBacks = (ULONG_PTR)(&callbacks_start + 1),
};
#endif
