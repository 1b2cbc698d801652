// SPDX-License-Identifier: GPL-2.0
/* watch FILE: prints a sysfs file's value after "woken: ", each time that poll() wakes on it. */

#include <nolibc.h>

int main(int argc, char **argv)
{
	struct pollfd file = { open(argv[1], O_RDONLY, 0), POLLPRI };
	char value[32] = {};

	read(file.fd, value, sizeof(value) - 1);
	while (poll(&file, 1, -1) == 1) {
		memset(value, 0, sizeof(value));
		lseek(file.fd, 0, SEEK_SET);
		read(file.fd, value, sizeof(value) - 1);
		printf("woken: %s", value);
	}

	return 1;
}
