#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static __thread int counter = 3;
static int sign(int value) { return (value > 0) - (value < 0); }
static int by_tens(const void *left, const void *right) { return *(int *)left / 10 - *(int *)right / 10; }
static void last(void) { puts("last"); }
static void caught(int number) { printf("signal %d\n", number); }
__attribute__((constructor)) static void first(void) { counter++; }

static void strings(void) {
  char text[40], words[] = ",one,,two three";
  strcat(strcpy(text, "tide"), " pool"), strncat(text, "side", 1);
  printf("%s %zu %s %s %s %p\n", text, strlen(text), strchr(text, 'o'), strrchr(text, 'o'), strstr(text, "de"), strchr(text, 'z'));
  printf("%d %d %d %d\n", sign(strcmp(text, "tidy")), strncmp(text, "tidy", 3), strcasecmp("Ab", "aB"), sign(memcmp("\xff", "a", 1)));
  printf("%zu %zu %s %s\n", strspn(text, "dit"), strcspn(text, "op"), strpbrk(text, " e"), (char *)memchr(text, 'p', 9));
  memmove(text + 2, text, 8), memset(text, '-', 1), strncpy(text + 6, "x", 3), puts(strdup(text));
  for (char *word = strtok(words, ", "); word; word = strtok(NULL, ", ")) puts(word);
  for (int code = -1; code < 256; code++) {
    printf("%d %d %d %d %d %d %d %d\n", (isalpha)(code), (isspace)(code), (ispunct)(code), (iscntrl)(code), (isalnum)(code), isxdigit(code), toupper(code), (tolower)(code));
  }
}

static void files(void) {
  char text[16] = "";
  FILE *file = fopen("notes", "w+");
  fprintf(file, "12 apples\n"), fputs("pears", file), fputc('!', file), fwrite("abcd", 2, 2, file);
  printf("%ld ", ftell(file)), rewind(file);
  int count;
  printf("%d ", fscanf(file, "%d %s", &count, text)), printf("%d %s %ld\n", count, text, ftell(file));
  fseek(file, -3, SEEK_END);
  printf("%zu ", fread(text, 2, 4, file)), printf("%s %d\n", text, feof(file)), fclose(file);
  file = fopen("notes", "a"), fputs("more", file), printf("%d ", fgetc(file)), printf("%d\n", ferror(file)), fclose(file);
  file = fopen("notes", "r");
  while (fgets(text, sizeof text, file)) printf("[%s]", text);
  remove("notes");
  if (!fopen("notes", "r")) perror("notes"), puts(strerror(errno));
}

static void numbers(void) {
  int values[40], wanted = 50;
  srand(7);
  for (int index = 0; index < 40; index++) values[index] = rand() % 100;
  qsort(values, 40, sizeof *values, by_tens);
  for (int index = 0; index < 40; index++) printf("%d ", values[index]);
  int *found = bsearch(&wanted, values, 40, sizeof *values, by_tens);
  srand(-5), printf("%d %d %d %lld\n", found ? *found / 10 : -1, rand(), abs(-4), llabs(-(1LL << 60) - 1));
  for (volatile double x = -2.5; x < 3; x += 1.25) {
    printf("%.12g %.12g %.12g %g %g %g %g %ld ", sin(x), exp(x), atan2(x, 2), round(x), rint(x), floor(x), fmod(x, 2), lround(x));
    printf("%.12g %.12g %g %g %.6g %g\n", fabs(sqrt(x)), fabs(log(x)), pow(x, 3), ldexp(x, 4), cosf(x), fmax(x, 0));
  }
}

static void blocks(void) {
  int *grown = NULL, *zeros;
  for (int count = 1; count < 60000; count += count / 3 + 1) grown = realloc(grown, count * sizeof *grown), grown[count - 1] = count;
  free(memset(malloc(40), 1, 40)), zeros = calloc(10, sizeof *zeros);
  printf("%d %d %d %p\n", grown[1], zeros[9], (int)((size_t)zeros % 16), malloc(-1));
  free(grown), free(NULL);
}

int main(int count, char **words) {
  atexit(last);
  strings(), files(), numbers(), blocks();
  signal(SIGUSR1, caught), raise(SIGUSR1), usleep(1000);
  write(1, "before the buffer\n", 18);
  printf("%d %s %p\n", counter, words[count - 1], getenv("NO_SUCH_NAME"));
  exit(300);
}
