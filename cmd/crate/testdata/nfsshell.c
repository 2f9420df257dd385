// nfsshell URL mounts a directory with libnfs, and does a command for each line of its input.
// It answers each with one line: a result, or "errno N". One file is open at a time.
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <sys/time.h>

#include <nfsc/libnfs.h>

static struct nfs_context *nfs;
static struct nfsfh *file;
static char answer[4096];

static int describe(const char *path) {
	struct nfs_stat_64 about;
	int result = path ? nfs_stat64(nfs, path, &about) : nfs_fstat64(nfs, file, &about);
	if (result == 0)
		sprintf(answer, "%o %lu", (unsigned)about.nfs_mode, (unsigned long)about.nfs_size);
	return result;
}

static int space(void) {
	struct statvfs about;
	int result = nfs_statvfs(nfs, "/", &about);
	if (result == 0)
		sprintf(answer, "%lu %lu", (unsigned long)(about.f_blocks * about.f_frsize), (unsigned long)(about.f_bfree * about.f_frsize));
	return result;
}

static int perform(const char *verb, const char *a, char *b) {
#define IS(name) (strcmp(verb, name) == 0)
	strcpy(answer, "ok");
	if (IS("create")) return nfs_create(nfs, a, O_WRONLY | O_EXCL | O_SYNC, 0644, &file);
	if (IS("open")) return nfs_open(nfs, a, O_RDWR | O_SYNC, &file);
	if (IS("close")) return nfs_close(nfs, file);
	if (IS("write")) return nfs_write(nfs, file, strlen(a), a);
	if (IS("truncate")) return nfs_truncate(nfs, a, atoi(b));
	if (IS("remove")) return nfs_unlink(nfs, a);
	if (IS("rename")) return nfs_rename(nfs, a, b);
	if (IS("mkdir")) return nfs_mkdir(nfs, a);
	if (IS("rmdir")) return nfs_rmdir(nfs, a);
	if (IS("chmod")) return nfs_chmod(nfs, a, strtol(b, NULL, 8));
	if (IS("chown")) return nfs_chown(nfs, a, atoi(b), atoi(b));
	if (IS("link")) return nfs_link(nfs, a, b);
	if (IS("symlink")) return nfs_symlink(nfs, a, b);
	if (IS("stat")) return describe(a);
	if (IS("fstat")) return describe(NULL);
	if (IS("space")) return space();
	if (IS("read")) {
		memset(answer, 0, sizeof answer);
		return nfs_read(nfs, file, atoi(a), answer);
	}
	fprintf(stderr, "no command %s\n", verb);
	exit(2);
}

int main(int argc, char **argv) {
	nfs = nfs_init_context();
	struct nfs_url *url = argc == 2 ? nfs_parse_url_dir(nfs, argv[1]) : NULL;
	if (url == NULL || nfs_mount(nfs, url->server, url->path) != 0) {
		fprintf(stderr, "cannot mount: %s\n", nfs_get_error(nfs));
		return 1;
	}
	for (char line[1024]; fgets(line, sizeof line, stdin); fflush(stdout)) {
		char verb[1024] = "", a[1024] = "", b[1024] = "";
		sscanf(line, "%s %s %s", verb, a, b);
		int result = perform(verb, a, b);
		if (result < 0)
			printf("errno %d\n", -result);
		else
			puts(answer);
	}
	return 0;
}
