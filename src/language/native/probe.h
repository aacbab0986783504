/* What the marks in a probed build call: see language/marking. It names no header. */

#ifdef __cplusplus
extern "C" {
#define OGRADE_TRUTH bool
#else
#define OGRADE_TRUTH _Bool
#endif

/* Gives the call that was running before, for `ograde_leave` to return to. */
long long ograde_enter(long long mark);
void ograde_leave(const long long *caller);
/* One turn of a loop. It is always true. */
OGRADE_TRUTH ograde_turn(long long mark);
/* Takes the result of the comparison that has just been made, and gives the adversary's in its place. */
OGRADE_TRUTH ograde_settle(OGRADE_TRUTH result);

#ifdef __cplusplus
}

/* Passed to library sorts, so that the adversary answers their comparisons too. */
struct ograde_less {
    template <class ograde_A, class ograde_B> bool operator()(ograde_A &&first, ograde_B &&second) const
    {
        return ograde_settle((ograde_settle(0), first < second));
    }
};
#endif
