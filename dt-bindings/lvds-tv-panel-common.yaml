# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/lvds-tv-panel-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of LVDS TV panels

maintainers:
  - tvpanel maintainers <tvpanel@example.org>

description:
  These panels are DE-only and take a range of timings. With neither
  clock-frequency nor panel-timing, the datasheet's typical mode is preferred.

properties:
  clock-frequency:
    description:
      The one pixel clock that the board can make, counting both links of a
      dual-link panel. The blanking is chosen to suit it.

  reset-gpios: false

  panel-timing:
    type: object
    properties:
      de-active:
        const: 1
      interlaced: false
      doublescan: false
      doubleclk: false

    patternProperties:
      "^[hv]sync-len$":
        minimum: 1
        maximum: 65535
      "^[hv](front|back)-porch$":
        maximum: 65535

dependencies:
  pwms: [inverter-supply, backlight-enable-gpios]
  inverter-rise-ms: [pwms]
  inverter-supply: [pwms]
  backlight-enable-gpios: [pwms]

allOf:
  - $ref: lvds-sequence-common.yaml#
  - not:
      required: [clock-frequency, panel-timing]
  - not:
      required: [backlight, pwms]

additionalProperties: true

...
