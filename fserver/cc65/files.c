/* Requests to the file server: the paper's, and those of guest/protocol.inc. */

#include <string.h>

#include "applecrate.h"
#include "card.h"

#define PENDING         127
#define SYNTAX_ERROR    16
#define IO_ERROR        0x27
#define BAD_PATH        0x40
#define BAD_POSITION    0x4D
#define LONGEST_PATH    64
#define LONGEST_COMMAND 127
#define THREE_BYTES     0xFFFFFFUL

enum { READ = 1, WRITE, APPEND, SIZE, CREATE = 6 };
enum { BINARY_MARK = 1, NEW_ONLY = 1 };

struct request {
    unsigned char client, mark, operation, flags;
    volatile void *reply;
    unsigned char position[3];
    unsigned length;
    const void *buffer;
    unsigned char access, type;
    unsigned aux;
    unsigned long modified;
    unsigned char path_length;
    char path[LONGEST_PATH];
};

struct reply {
    unsigned char result;
    unsigned count;
    unsigned char position[3];
    unsigned long size; /* its top byte is the next field */
};

#define REPLY (*(volatile struct reply *)0x260)

unsigned file_queue = 16;

static union {
    struct request binary;
    char text[1 + LONGEST_COMMAND];
} message;

static unsigned char ask(unsigned length)
{
    if (!card_is_present()) {
        return FILE_NO_ANSWER;
    }
    message.text[0] = net_id();
    PARAMETERS.machine = MESSAGE_SERVER;
    PARAMETERS.address = file_queue;
    PARAMETERS.length = length;
    PARAMETERS.local = &message;
    REPLY.result = PENDING;
    return card_call(ENTRY_COMMAND, COMMAND_ASK) ? FILE_NO_ANSWER : REPLY.result;
}

unsigned char file_request(const char *command)
{
    unsigned length = strlen(command);

    if (length > LONGEST_COMMAND) {
        return SYNTAX_ERROR;
    }
    memcpy(message.text + 1, command, length);
    return ask(1 + length);
}

static void begin(unsigned char operation, const void *buffer, unsigned length)
{
    memset(&message.binary, 0, sizeof message.binary);
    message.binary.mark = BINARY_MARK;
    message.binary.operation = operation;
    message.binary.reply = &REPLY;
    message.binary.buffer = buffer;
    message.binary.length = length;
}

static unsigned char finish(const char *path, unsigned long position)
{
    unsigned length = strlen(path);
    unsigned char result;

    if (!card_is_present()) {
        return NET_ABSENT;
    }
    if (length > LONGEST_PATH) {
        return BAD_PATH;
    }
    if (position > THREE_BYTES) {
        return BAD_POSITION;
    }
    memcpy(message.binary.position, &position, sizeof message.binary.position);
    memcpy(message.binary.path, path, length);
    message.binary.path_length = length;
    result = ask(sizeof message.binary - LONGEST_PATH + length);
    if (result == FILE_NO_ANSWER || result == SYNTAX_ERROR) {
        return IO_ERROR;
    }
    return result == FILE_DONE ? 0 : result;
}

unsigned char file_read(const char *path, unsigned long position, void *buffer, unsigned length, unsigned *count)
{
    unsigned char failure;

    begin(READ, buffer, length);
    failure = finish(path, position);
    *count = failure ? 0 : REPLY.count;
    return failure;
}

unsigned char file_write(const char *path, unsigned long position, const void *buffer, unsigned length)
{
    begin(WRITE, buffer, length);
    return finish(path, position);
}

unsigned char file_append(const char *path, const void *buffer, unsigned length)
{
    begin(APPEND, buffer, length);
    return finish(path, 0);
}

unsigned char file_size(const char *path, unsigned long *size)
{
    unsigned char failure;

    begin(SIZE, NULL, 0);
    failure = finish(path, 0);
    *size = failure ? 0 : REPLY.size & THREE_BYTES;
    return failure;
}

unsigned char file_create(const char *path, unsigned char type, unsigned aux)
{
    begin(CREATE, NULL, 0);
    message.binary.flags = NEW_ONLY;
    message.binary.type = type;
    message.binary.aux = aux;
    return finish(path, 0);
}
