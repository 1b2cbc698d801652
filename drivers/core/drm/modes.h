/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_DRM_MODE_H
#define TVPANEL_DRM_MODE_H

#include "../node/config.h"

struct drm_connector;
struct drm_crtc_state;
struct drm_display_mode;

int tvpanel_drm_add_modes(const struct tvpanel_config *config, struct drm_connector *connector);
void tvpanel_drm_timing(const struct tvpanel_config *config, unsigned int index,
			struct display_timing *timing);
struct tvpanel_mode tvpanel_drm_mode(const struct tvpanel_config *config,
				     const struct drm_display_mode *drm);
int tvpanel_drm_check_mode(const struct tvpanel_config *config,
			   const struct drm_display_mode *requested,
			   struct tvpanel_verdict *verdict);
int tvpanel_drm_check_adjustment(const struct tvpanel_config *config,
				 const struct drm_crtc_state *state,
				 struct tvpanel_verdict *verdict);

#endif
