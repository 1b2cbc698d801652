# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/lvds-sequence-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of LVDS panels with a power sequence

maintainers:
  - tvpanel maintainers <tvpanel@example.org>

description:
  Each interval is <min> or <min max>, and is named by the two events that it
  joins. Where the compatible implies a datasheet, an interval may tighten that
  sheet's window but not leave it.

properties:
  data-mapping:
    enum: [jeida-18, jeida-24, vesa-24, jeida-30, vesa-30]

  enable-gpios:
    description: A switch in the panel's supply, behind power-supply if both are given.
    maxItems: 1

  power-rise-ms:
    description:
      The rise time of the panel's supply on this board.
      Samsung, Chunghwa and LG call it T1.
    minItems: 1
    maxItems: 2
    items:
      maximum: 10000

  power-to-video-ms:
    description:
      From the supply being up to valid video.
      Samsung, Chunghwa and LG call it T2.
    minItems: 1
    items:
      - maximum: 10000
      - minimum: 1
        maximum: 10000

  video-to-power-off-ms:
    description:
      From the end of video to supply off.
      Samsung and Chunghwa call it T3, and LG calls it T5.
    minItems: 1
    items:
      - maximum: 10000
      - minimum: 1
        maximum: 10000

  power-off-time-ms:
    description:
      From the supply having discharged to supply on again.
      Samsung and Chunghwa call it T4, and LG calls it T6.
    minItems: 1
    items:
      - maximum: 10000
      - minimum: 1
        maximum: 10000

  video-to-backlight-ms:
    description:
      From valid video to backlight on.
      Samsung and Chunghwa call it T5, and LG calls it T3.
    minItems: 1
    items:
      - maximum: 10000
      - minimum: 1
        maximum: 10000

  backlight-to-video-off-ms:
    description:
      From backlight off to the end of video.
      Samsung and Chunghwa call it T6, and LG calls it T4.
    minItems: 1
    items:
      - maximum: 10000
      - minimum: 1
        maximum: 10000

  video-start-delay-ms:
    description:
      The shortest and longest time from the panel being ready for video until
      this board's encoder sends it.
    minItems: 2
    maxItems: 2
    items:
      maximum: 10000

  video-stop-delay-ms:
    description:
      The longest time from the panel being unprepared until this board's
      encoder stops its video. It is 0 for an encoder that switches its own
      output.
    items:
      - maximum: 10000

  power-good-gpios:
    description:
      An input that is active while the supply at the panel is good. It must
      be active by the end of the supply's rise.
    maxItems: 1

  video-enable-gpios:
    description:
      A gate that holds the video back from a panel without power. This is the
      enable pin of an LVDS buffer between the encoder and the panel.
    maxItems: 1

  pinctrl-names:
    description:
      The states video-on and video-off together are a gate with no extra part.
      They connect and park the SoC's LVDS or RGB pads.

  power-fall-ms:
    description:
      From switch-off until the supply has discharged, which is when the off
      time begins. The default is 100 for a known panel, and 0 for a generic one.
    items:
      - maximum: 10000

  power-off-at-boot-ms:
    description:
      The panel has always been off for at least this long when the kernel
      starts, after a warm reset too.
    maxItems: 1

  backlight: true
  height-mm: true
  label: true
  panel-timing: true
  power-supply: true
  rotation: true
  width-mm: true

  port:
    $ref: /schemas/graph.yaml#/properties/port

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@2: false
      port@3: false

    patternProperties:
      "^port@[01]$":
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false

        properties:
          dual-lvds-odd-pixels:
            type: boolean
          dual-lvds-even-pixels:
            type: boolean

    oneOf:
      - description: One link, or two that the encoder describes as one.
        properties:
          port@0:
            type: object
            properties:
              dual-lvds-odd-pixels: false
              dual-lvds-even-pixels: false
          port@1: false
      - properties:
          port@0:
            type: object
            properties:
              dual-lvds-even-pixels: false
            required: [dual-lvds-odd-pixels]
          port@1:
            type: object
            properties:
              dual-lvds-odd-pixels: false
            required: [dual-lvds-even-pixels]
        required: [port@0, port@1]
      - properties:
          port@0:
            type: object
            properties:
              dual-lvds-odd-pixels: false
            required: [dual-lvds-even-pixels]
          port@1:
            type: object
            properties:
              dual-lvds-even-pixels: false
            required: [dual-lvds-odd-pixels]
        required: [port@0, port@1]

required:
  - compatible
  - data-mapping

allOf:
  - $ref: panel-common.yaml#
  - if:
      properties:
        pinctrl-names:
          contains:
            enum: [video-on, video-off]
      required:
        - pinctrl-names
    then:
      properties:
        pinctrl-names:
          allOf:
            - contains:
                const: video-on
            - contains:
                const: video-off

additionalProperties: true

...
