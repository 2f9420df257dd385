/* What the library's files share: the card's page, as nadanet.inc has it. */

enum {
    ENTRY_PEEK = 4, ENTRY_POKE = 8, ENTRY_CALL = 12, ENTRY_PUTMSG = 16, ENTRY_GETMSG = 20,
    ENTRY_PEEKINC = 24, ENTRY_PEEKPOKE = 28, ENTRY_SERVE = 40, ENTRY_BPOKE = 44, ENTRY_BCAST = 48,
    ENTRY_COMMAND = 85
};

enum { COMMAND_ASK = 20, COMMAND_ATTACH, COMMAND_RELEASE, COMMAND_SYNC };

struct parameters {
    unsigned machine, address, length;
    const void *local;
    unsigned result, rounds, timeout, accept_class, accept_limit;
    void *accept_local;
};

#define PARAMETERS (*(volatile struct parameters *)0xC740)

/* Calls an entry with a command in A, and returns the entry's A, or NET_ABSENT. */
unsigned char __fastcall__ card_call(unsigned char entry, unsigned char command);
unsigned char card_is_present(void);
