/* Stands in for the console header of DOS and Windows, with which many students clear the screen or wait for a key. */
#pragma once

static inline void clrscr(void) {}
static inline int getch(void) { return '\r'; }
static inline int _getch(void) { return '\r'; }
static inline int getche(void) { return '\r'; }
static inline int _getche(void) { return '\r'; }
