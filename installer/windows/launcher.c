/* lashing-app.exe and lashing-app-window.exe: run _internal\launcher.py with the Python that lies beside it.

   Python runs in this process, so the streams, Ctrl+C, the exit status and the taskbar's icon are the program's own.
   The file python311._pth there makes it ignore the registry, PYTHONPATH, PYTHONHOME and every other Python. */
#include <windows.h>
#include <shellapi.h>
#include <stdio.h>
#include <stdlib.h>

#define LONGEST_PATH 32768

static int fail(void)
{
    const char *text = "lashing-app cannot start: a file of it is missing or damaged. Install it again.";
#ifdef WINDOWED
    MessageBoxA(NULL, text, "lashing-app", MB_ICONERROR);
#else
    fprintf(stderr, "%s\n", text);
#endif
    return 1;
}

int main(void)
{
    static wchar_t folder[LONGEST_PATH], library[LONGEST_PATH], script[LONGEST_PATH];
    DWORD length = GetModuleFileNameW(NULL, folder, LONGEST_PATH);
    if (length == 0 || length > LONGEST_PATH - 64)
        return fail();
    wcscpy(wcsrchr(folder, L'\\'), L"\\_internal");
    wcscat(wcscpy(library, folder), L"\\python311.dll");
    wcscat(wcscpy(script, folder), L"\\launcher.py");

    AddDllDirectory(folder); /* for Microsoft's runtime, which the computer may not have */
    HMODULE python = LoadLibraryExW(library, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    void *entry = python ? GetProcAddress(python, "Py_Main") : NULL;
    int count;
    wchar_t **typed = CommandLineToArgvW(GetCommandLineW(), &count);
    if (!entry || !typed)
        return fail();

    /* Isolated, writing no compiled files, and in UTF-8 whatever the code page. */
    wchar_t *first[] = {typed[0], L"-I", L"-B", L"-X", L"utf8", script};
    int added = ARRAYSIZE(first) - 1;
    wchar_t **words = calloc(count + added + 1, sizeof *words);
    if (!words)
        return fail();
    memcpy(words, first, sizeof first);
    memcpy(words + added + 1, typed + 1, (count - 1) * sizeof *words);
    return ((int (*)(int, wchar_t **))entry)(count + added, words);
}
