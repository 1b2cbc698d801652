// SPDX-License-Identifier: GPL-2.0
/*
 * setmode HTOTAL: asks for the preferred mode with another line length, and exits
 * with the errno. Debian's modetest can only set modes that the connector lists.
 */

#include <nolibc.h>

#include <drm/drm.h>

#define MAX_MODES	8

static void must(int fd, unsigned long request, void *argument)
{
	if (ioctl(fd, request, argument))
		exit(255);
}

int main(int argc, char **argv)
{
	static struct drm_mode_modeinfo modes[MAX_MODES];
	static __u32 crtc_id, connector_id;
	struct drm_mode_card_res card = {
		.count_crtcs = 1, .crtc_id_ptr = (long)&crtc_id,
		.count_connectors = 1, .connector_id_ptr = (long)&connector_id,
	};
	struct drm_mode_get_connector connector = {};
	struct drm_mode_create_dumb dumb = { .width = 1920, .height = 1080, .bpp = 32 };
	struct drm_mode_fb_cmd fb = { .width = 1920, .height = 1080, .bpp = 32, .depth = 24 };
	struct drm_mode_crtc crtc = {
		.count_connectors = 1, .set_connectors_ptr = (long)&connector_id, .mode_valid = 1,
	};
	int fd = open("/dev/dri/card0", O_RDWR);

	must(fd, DRM_IOCTL_MODE_GETRESOURCES, &card);

	/* The first call probes the modes, and the second fetches them. */
	connector.connector_id = connector_id;
	must(fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	connector = (struct drm_mode_get_connector){
		.connector_id = connector_id, .count_modes = MAX_MODES, .modes_ptr = (long)modes,
	};
	must(fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);

	must(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	fb.handle = dumb.handle;
	fb.pitch = dumb.pitch;
	must(fd, DRM_IOCTL_MODE_ADDFB, &fb);

	crtc.crtc_id = crtc_id;
	crtc.fb_id = fb.fb_id;
	crtc.mode = modes[0];
	crtc.mode.htotal = atoi(argv[1]);

	return ioctl(fd, DRM_IOCTL_MODE_SETCRTC, &crtc) ? errno : 0;
}
