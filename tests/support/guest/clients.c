// SPDX-License-Identifier: GPL-2.0
/*
 * clients CARD SEED: four processes that share one DRM file and use it at random, until
 * they are killed. Each prints its name whenever its request succeeds. Many are refused,
 * because another process has got in first.
 */

#include <nolibc.h>

#include <drm/drm.h>

#define MAX_MODES	8
#define MAX_OBJECT_ID	100

static struct drm_mode_modeinfo modes[MAX_MODES];
static __u32 crtc_id, connector_id, fb_id, num_modes, dpms_id, active_id, seed;
static int fd;

static unsigned int roll(unsigned int sides)
{
	seed = seed * 1103515245 + 12345;

	return (seed >> 16) % sides;
}

static void must(unsigned long request, void *argument)
{
	if (ioctl(fd, request, argument))
		exit(255);
}

static __u32 find_property(const char *name)
{
	__u32 id;

	for (id = 1; id < MAX_OBJECT_ID; id++) {
		struct drm_mode_get_property property = { .prop_id = id };

		if (!ioctl(fd, DRM_IOCTL_MODE_GETPROPERTY, &property) &&
		    !strcmp(property.name, name))
			return id;
	}
	exit(255);
}

static void look_at_card(void)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	struct drm_mode_card_res card = {
		.count_crtcs = 1, .crtc_id_ptr = (unsigned long)&crtc_id,
		.count_connectors = 1, .connector_id_ptr = (unsigned long)&connector_id,
	};
	struct drm_mode_get_connector connector = {};
	struct drm_mode_create_dumb dumb = { .width = 1920, .height = 1080, .bpp = 32 };
	struct drm_mode_fb_cmd fb = { .width = 1920, .height = 1080, .bpp = 32, .depth = 24 };

	must(DRM_IOCTL_SET_CLIENT_CAP, &atomic);
	must(DRM_IOCTL_MODE_GETRESOURCES, &card);

	/* The first call probes the modes, and the second fetches them. */
	connector.connector_id = connector_id;
	must(DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	connector = (struct drm_mode_get_connector){
		.connector_id = connector_id, .count_modes = MAX_MODES,
		.modes_ptr = (unsigned long)modes,
	};
	must(DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	num_modes = connector.count_modes;

	must(DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	fb.handle = dumb.handle;
	fb.pitch = dumb.pitch;
	must(DRM_IOCTL_MODE_ADDFB, &fb);
	fb_id = fb.fb_id;

	dpms_id = find_property("DPMS");
	active_id = find_property("ACTIVE");
}

static int set_mode(void)
{
	struct drm_mode_crtc crtc = {
		.count_connectors = 1, .set_connectors_ptr = (unsigned long)&connector_id,
		.crtc_id = crtc_id, .fb_id = fb_id, .mode_valid = 1, .mode = modes[roll(num_modes)],
	};

	return ioctl(fd, DRM_IOCTL_MODE_SETCRTC, &crtc);
}

static int set_dpms(void)
{
	struct drm_mode_connector_set_property dpms = {
		.connector_id = connector_id, .prop_id = dpms_id,
		.value = roll(2) ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF,
	};

	return ioctl(fd, DRM_IOCTL_MODE_SETPROPERTY, &dpms);
}

static int commit_without_blocking(void)
{
	__u64 active = roll(2);
	__u32 one = 1;
	struct drm_mode_atomic commit = {
		.flags = DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_ATOMIC_ALLOW_MODESET,
		.count_objs = 1, .objs_ptr = (unsigned long)&crtc_id,
		.count_props_ptr = (unsigned long)&one, .props_ptr = (unsigned long)&active_id,
		.prop_values_ptr = (unsigned long)&active,
	};

	return ioctl(fd, DRM_IOCTL_MODE_ATOMIC, &commit);
}

/* Blanking the console reaches the panel only while no client is the master. */
static int make_way_for_the_console(void)
{
	if (ioctl(fd, DRM_IOCTL_DROP_MASTER, NULL))
		return -1;
	msleep(roll(300));

	return ioctl(fd, DRM_IOCTL_SET_MASTER, NULL);
}

static const struct {
	const char *line;
	int (*request)(void);
} clients[] = {
	{ "user: mode\n", set_mode },
	{ "user: dpms\n", set_dpms },
	{ "user: non-blocking\n", commit_without_blocking },
	{ "user: master\n", make_way_for_the_console },
	{ }
};

int main(int argc, char **argv)
{
	unsigned int i = 0;

	fd = open(argv[1], O_RDWR, 0);
	look_at_card();

	while (clients[i + 1].line && fork())
		i++;

	for (seed = atoi(argv[2]) * 10 + i; ; msleep(roll(1000)))
		if (!clients[i].request())
			write(1, clients[i].line, strlen(clients[i].line));
}
