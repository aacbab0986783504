#include "ograde_prelude.h"
#include "ograde_submission.h"
#undef main

#pragma GCC diagnostic error "-Wimplicit-function-declaration"
#pragma GCC diagnostic error "-Wincompatible-pointer-types"
#pragma GCC diagnostic error "-Wint-conversion"

ENTRIES

signed main(void)
{
    ograde_serve(ograde_entries);
}
