/* Counts the primes below a million, on any number of workstations.
 *
 * Machine 3 puts the jobs in a queue. Every machine takes them one at a time, sieves that range and
 * sends back its count. Machine 3 then adds them up, and writes the table to the file PRIMES.
 */

#include <apple2_filetype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "applecrate.h"

#ifndef JOBS
#define JOBS 50
#endif
#define RANGE   20000U /* numbers in a job */
#define ROOT    1000   /* of the last number */
#define BOSS    3
#define NO_MORE JOBS

enum { JOB_QUEUE = 1, RESULT_QUEUE };

struct result {
    unsigned char job, machine;
    unsigned primes;
};

static unsigned char small_is_composite[ROOT];
static unsigned char is_composite[RANGE / 2]; /* for the range's odd numbers */
static unsigned char message[LONGEST_MESSAGE];

static void fail(const char *what)
{
    printf("%s\n", what);
    exit(EXIT_FAILURE);
}

static void put(unsigned queue, const void *data, unsigned length)
{
    if (net_putmsg(MESSAGE_SERVER, queue, length, data)) {
        fail("cannot put a message");
    }
}

static void *take(unsigned queue)
{
    unsigned length;
    unsigned char failure;

    while ((failure = net_getmsg(MESSAGE_SERVER, queue, &length, message)) == NET_REFUSED) {
        net_serve(10);
    }
    if (failure) {
        fail("cannot get a message");
    }
    return message;
}

static void find_small_primes(void)
{
    unsigned prime, multiple;

    for (prime = 3; prime * prime < ROOT; prime += 2) {
        for (multiple = prime * prime; multiple < ROOT; multiple += prime) {
            small_is_composite[multiple] = 1;
        }
    }
}

/* In the first range, the number 1 stands in for the even prime. */
static unsigned count_primes(unsigned long start)
{
    static unsigned prime, at, count;
    unsigned long square;

    memset(is_composite, 0, sizeof is_composite);
    for (prime = 3; prime < ROOT; prime += 2) {
        if (small_is_composite[prime]) {
            continue;
        }
        square = (unsigned long)prime * prime;
        if (square >= start + RANGE) {
            break;
        }
        at = square >= start ? square - start : (prime - start % prime) % prime;
        if (!(at & 1)) {
            at += prime;
        }
        for (at /= 2; at < RANGE / 2; at += prime) {
            is_composite[at] = 1;
        }
    }
    for (count = at = 0; at < RANGE / 2; ++at) {
        count += !is_composite[at];
    }
    return count;
}

static void work(void)
{
    struct result result;

    find_small_primes();
    result.machine = net_id();
    while ((result.job = *(unsigned char *)take(JOB_QUEUE)) != NO_MORE) {
        result.primes = count_primes((unsigned long)result.job * RANGE);
        put(RESULT_QUEUE, &result, sizeof result);
    }
    put(JOB_QUEUE, &result.job, 1); /* for the next machine to find */
}

static void report(void)
{
    static struct result results[JOBS];
    struct result *result;
    unsigned long total = 0;
    unsigned char job;
    FILE *table;

    for (job = 0; job < JOBS; ++job) {
        result = take(RESULT_QUEUE);
        results[result->job] = *result;
    }
    _filetype = PRODOS_T_TXT;
    if (!(table = fopen("PRIMES", "w"))) {
        fail("cannot create PRIMES");
    }
    for (job = 0; job < JOBS; ++job) {
        total += results[job].primes;
        fprintf(table, "%lu %lu BY %u\r", (job + 1UL) * RANGE, total, results[job].machine);
    }
    if (fclose(table)) {
        fail("cannot write PRIMES");
    }
    printf("%lu primes below %lu\n", total, (unsigned long)JOBS * RANGE);
}

int main(void)
{
    unsigned char job;

    if (!net_id()) {
        fail("this needs a network: use crate run");
    }
    net_timeout(600); /* 36 s, to outlast an outage */
    if (net_id() == BOSS) {
        for (job = 0; job <= NO_MORE; ++job) {
            put(JOB_QUEUE, &job, 1);
        }
    }
    work();
    if (net_id() == BOSS) {
        report();
    }
    return EXIT_SUCCESS;
}
