/* Keeps Valgrind's translations from one run to the next. See translations.c. */

#include "pub_tool_basics.h"
#include "libvex.h"

void open_saved_translations(const HChar *path);
void start_saving_translations(const HChar *path);

/* Fills in the request and the result as Valgrind's translator would, if this block was saved. */
Bool reuse_translation(VexTranslateArgs *request, VexTranslateResult *result);
void save_translation(VexTranslateArgs *request, const VexTranslateResult *result);
