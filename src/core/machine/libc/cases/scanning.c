#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define EACH(item, list) for (unsigned item = 0; item < sizeof list / sizeof *list; item++)

int main(void) {
  const char *texts[] = {"", "  ", "42", " -17x", "+", "0x1fz", "0x", "017", "089", "99999999999999999999", "-4294967297", "1.5e3k",
    "1e", "1e+", ".5", ".", "-inf", "nan", "INFINITY", "0x1.8p1", "1e400", "1e-320", "0.1", "2.4703282292062328e-324",
    "16777217.0000001", "abc def", "a,b", "]x", "%7"};
  const char *formats[] = {"%d%n", "%i%n", "%u%n", "%x%n", "%o%n", "%2d%n", "%hhd%n", "%lld%n", "%f%n", "%lf%n", "%3lf%n", "%Lf%n",
    "%s%n", "%2s%n", "%c%n", " %c%n", "%[a-c]%n", "%[^,]%n", "%[]0-9]%n", "%*c%d%n", "a,%c%n", "%%%d%n"};
  EACH(text, texts) {
    EACH(format, formats) {
      unsigned char value[40] = {0};
      int used = -1;
      printf("'%s' %s: %d ", texts[text], formats[format], sscanf(texts[text], formats[format], value, &used));
      for (int at = 0; at < 10; at++) printf("%02x", value[at]);
      printf(" %d\n", used);
    }
    char *end;
    for (int radix = 0; radix <= 36; radix += radix ? 10 : 6) {
      errno = 0;
      long value = strtol(texts[text], &end, radix);
      printf("%ld %d %d ", value, (int)(end - texts[text]), errno);
      printf("%llu ", strtoull(texts[text], NULL, radix));
    }
    errno = 0;
    double real = strtod(texts[text], &end);
    printf("%a %d %d ", real, (int)(end - texts[text]), errno);
    printf("%a %La %d %g\n", strtof(texts[text], NULL), strtold(texts[text], NULL), atoi(texts[text]), atof(texts[text]));
  }
  int number, sum = 0;
  char line[8], *rest = NULL;
  size_t room = 0;
  while (scanf("%d,", &number) == 1) sum += number;
  ungetc(getchar() - 32, stdin);
  printf("%d %s|", sum, fgets(line, sizeof line, stdin));
  while (getline(&rest, &room, stdin) > 0) printf("<%s>", rest);
  printf("%d %d %d\n", feof(stdin), getchar(), scanf("%d", &number));
  return 0;
}
