#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define EACH(item, list) for (unsigned item = 0; item < sizeof list / sizeof *list; item++)

static void relay(const char *format, ...) {
  va_list list;
  va_start(list, format);
  vfprintf(stderr, format, list);
  va_end(list);
}

int main(void) {
  const char *flags[] = {"", "-", " ", "+0", "#0"};
  const char *sizes[] = {"", "12", ".0", "12.5", ".20"};
  int integers[] = {0, 1, -1, 255, 70000, INT_MIN};
  double reals[] = {0, -0.0, 0.5, 2.5, 0.1, -99.9996, 1e-5, 123456789, 1e22, DBL_MAX, 5e-324, INFINITY, -NAN};
  char format[32], *text;
  EACH(flag, flags) EACH(size, sizes) {
    for (const char *letter = "diuoxX"; *letter; letter++) {
      sprintf(format, "%%%s%s%c|", flags[flag], sizes[size], *letter);
      EACH(index, integers) printf(format, integers[index]);
    }
    for (const char *letter = "fEgGa"; *letter; letter++) {
      sprintf(format, "%%%s%s%c|", flags[flag], sizes[size], *letter);
      EACH(index, reals) printf(format, reals[index]);
    }
    sprintf(format, "%%%s%ss|", flags[flag], sizes[size]);
    printf(format, "words"), printf(format, NULL), puts("");
  }
  for (int round = 0; round < 300; round++) {
    unsigned long long bits = (unsigned long long)rand() << 33 ^ (unsigned long long)rand() << 10 ^ rand();
    double value;
    memcpy(&value, &bits, sizeof value);
    printf("%.*g %.*e %.3a %.2f\n", round % 20, value, round % 18, value, value, rand() / 1000.0);
  }
  int count;
  printf("%hhd %hu %ld %llx %zu %c%3c%% %p %p %*d|%n\n", 200, -1, LONG_MIN, -2LL, sizeof count, 'a', 'b', NULL, (void *)0xbeef, -4, 7, &count);
  printf("%d %Lf %.25Lg %La %Le %y\n", count, 1.5L, 0.1L, 1.0L / 3, LDBL_MAX);
  printf("%g %g %g %g %g %g %g %g %g %g %d %d %d %d %d %d %d\n", 1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 1, 2, 3, 4, 5, 6, 7);
  relay("%s %g %d %d %d %d %d %lld %Lg\n", "list", 0.25, 1, 2, 3, 4, 5, 1LL << 40, 2.0L);
  printf("%d [%s] %d\n", snprintf(format, 4, "%d", 123456), format, snprintf(NULL, 0, "%5d", 1));
  printf("%d ", asprintf(&text, "%05.1f", 2.25)), puts(text);
  return dprintf(2, "%s\n", "end");
}
