/* Printing, and streams on the board's files. */

#ifndef CAMBOARD_STDIO_H
#define CAMBOARD_STDIO_H

#include <stdarg.h>
#include <sys/types.h>

/* A stream is its descriptor. */
typedef struct camboard_file FILE;

#define stdout ((FILE *)1)
#define stderr ((FILE *)2)
#define EOF (-1)

int printf(const char *format, ...) __attribute__((__format__(__printf__, 1, 2)));
int vprintf(const char *format, va_list args);
int puts(const char *text);
int putchar(int byte);
void perror(const char *prefix);

int sprintf(char *to, const char *format, ...) __attribute__((__format__(__printf__, 2, 3)));
int snprintf(char *to, size_t size, const char *format, ...) __attribute__((__format__(__printf__, 3, 4)));
int vsprintf(char *to, const char *format, va_list args);
int vsnprintf(char *to, size_t size, const char *format, va_list args);
int sscanf(const char *text, const char *format, ...) __attribute__((__format__(__scanf__, 2, 3)));
int vsscanf(const char *text, const char *format, va_list args);

FILE *fopen(const char *path, const char *mode);
size_t fread(void *data, size_t size, size_t count, FILE *stream);
size_t fwrite(const void *data, size_t size, size_t count, FILE *stream);
int fprintf(FILE *stream, const char *format, ...) __attribute__((__format__(__printf__, 2, 3)));
int vfprintf(FILE *stream, const char *format, va_list args);
int fputs(const char *text, FILE *stream);
int fputc(int byte, FILE *stream);
int fgetc(FILE *stream);
char *fgets(char *to, int size, FILE *stream);
int fseek(FILE *stream, long offset, int whence);
long ftell(FILE *stream);
int feof(FILE *stream);
int fflush(FILE *stream);
int fclose(FILE *stream);
int remove(const char *path);

#endif
