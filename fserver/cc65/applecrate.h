/* NadaNet and the file server, for cc65 programs on a workstation. docs/workstations.md explains them.
 *
 * Ordinary files need none of this: stdio works on the served volume and on remote disks.
 */

#ifndef APPLECRATE_H
#define APPLECRATE_H

/* Unless it says otherwise, a function returns 0, one of these, or one of the MLI's errors ($27 up). */
#define NET_NO_ANSWER    1
#define NET_REFUSED      2 /* as by an empty queue */
#define NET_BAD_ARGUMENT 3
#define NET_ABSENT       4 /* the machine is no workstation, as under crate basic */

#define MESSAGE_SERVER   2
#define LONGEST_MESSAGE  255

/* This machine's ID, or 0 if it has no network. */
unsigned char net_id(void);

/* The & commands of the same names. */
unsigned char net_peek(unsigned char machine, unsigned address, unsigned length, void *local);
unsigned char net_poke(unsigned char machine, unsigned address, unsigned length, const void *local);
unsigned char net_peekinc(unsigned char machine, unsigned address, unsigned increment, unsigned *old);
unsigned char net_peekpoke(unsigned char machine, unsigned address, unsigned value, unsigned *old);
unsigned char net_call(unsigned char machine, unsigned address, unsigned ax);
unsigned char net_putmsg(unsigned char server, unsigned queue, unsigned length, const void *local);
/* local must have room for the longest message that the queue may hold. */
unsigned char net_getmsg(unsigned char server, unsigned queue, unsigned *length, void *local);
unsigned char net_bpoke(unsigned address, unsigned value);
unsigned char net_bcast(unsigned data_class, unsigned length, const void *local);
void net_accept(unsigned data_class, unsigned limit, void *local);
void net_timeout(unsigned units);
/* Returns the kind of request that it served within so many rounds of 20 ms, or 0. */
unsigned char net_serve(unsigned rounds);

/* unit, unless it is NULL, gets the drive as ProDOS numbers it. */
unsigned char disk_attach(const char *name, unsigned char read_only, unsigned char *unit);
unsigned char disk_release(const char *name);
/* Sends all the writes that the card holds back, to files and to disks. */
unsigned char disk_sync(void);

/* The queue of the server that the requests below go to. It starts as 16. */
extern unsigned file_queue;

#define FILE_DONE      128
#define FILE_NO_ANSWER 49

/* One of the paper's requests, such as "BLOAD PICTURE,A$2000". Returns its result: FILE_DONE, or an error. */
unsigned char file_request(const char *command);

/* Requests of the binary protocol. They pass the card's cache by, so each sees the file as it is now.
 * The buffer lies above page 1 and below $C000. */
unsigned char file_read(const char *path, unsigned long position, void *buffer, unsigned length, unsigned *count);
unsigned char file_write(const char *path, unsigned long position, const void *buffer, unsigned length);
unsigned char file_append(const char *path, const void *buffer, unsigned length);
unsigned char file_size(const char *path, unsigned long *size);
/* Gives $47 if the file exists, so of several boards exactly one succeeds. */
unsigned char file_create(const char *path, unsigned char type, unsigned aux);

#endif
