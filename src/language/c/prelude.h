/* Lets the host follow whatever arithmetic types the student declared. */

#define OGRADE_CLASS(T) __builtin_classify_type((T){0})
#define OGRADE_IS_REAL(T) (OGRADE_CLASS(T) == 8)
#define OGRADE_IS_COMPLEX(T) (OGRADE_CLASS(T) == 9)
#define OGRADE_IS_NUMBER(T) (OGRADE_CLASS(T) <= 4 || OGRADE_IS_REAL(T))
#define OGRADE_IS_BOOL(T) __builtin_types_compatible_p(T, _Bool)

#define OGRADE_DECLARE(T, is_foreign)                                                                                  \
    ograde_declare(OGRADE_IS_BOOL(T) ? 1 : OGRADE_IS_REAL(T) ? (sizeof(T) == 4 ? 24 : 53) : 8 * sizeof(T), (T)-1 < 0, is_foreign)

#define OGRADE_PUT(x)                                                                                                  \
    (OGRADE_IS_REAL(__typeof__(x)) ? (ograde_put(OGRADE_REAL), ograde_put_real(x))                                     \
                                   : (ograde_put(OGRADE_IS_BOOL(__typeof__(x)) ? OGRADE_BOOL : OGRADE_INT), ograde_put(x)))
