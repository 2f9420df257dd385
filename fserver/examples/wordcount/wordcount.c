/* Counts the lines and words of the file TEXT, and adds the result to the file COUNTS.
 * It knows nothing of the network, and runs the same on one machine and on many.
 */

#include <apple2_filetype.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    unsigned lines = 0, words = 0;
    unsigned char in_word = 0;
    int c;
    FILE *file = fopen("TEXT", "r");

    if (!file) {
        perror("TEXT");
        return EXIT_FAILURE;
    }
    while ((c = getc(file)) != EOF) {
        lines += c == '\r';
        words += !in_word && !isspace(c);
        in_word = !isspace(c);
    }
    fclose(file);

    _filetype = PRODOS_T_TXT;
    if (!(file = fopen("COUNTS", "a"))) {
        perror("COUNTS");
        return EXIT_FAILURE;
    }
    fprintf(file, "%u LINES, %u WORDS\r", lines, words);
    if (fclose(file)) {
        perror("COUNTS");
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
