# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-lvds-sequenced.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Generic LVDS panel with a power sequence

maintainers:
  - tvpanel maintainers <tvpanel@example.org>

description:
  Takes what panel-lvds takes, and adds the power sequence and the limits of
  the panel's timing. A min/typ/max triple in panel-timing is a limit too. What
  is not stated is not enforced.

select:
  properties:
    compatible:
      contains:
        const: panel-lvds-sequenced
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - minItems: 2
        items:
          - {}  # the panel's vendor and model
          - const: panel-lvds-sequenced
          - const: panel-lvds  # for Allwinner's TCON
      - minItems: 1
        items:
          - const: panel-lvds-sequenced
          - const: panel-lvds

  data-mirror:
    description: The bits of each lane are sent in reverse order.
    type: boolean

  format-select-gpios:
    description: The pin that chooses between the JEIDA and the VESA mapping.
    maxItems: 1

  format-select-high:
    description: The mapping that the panel takes while that pin is high.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [jeida, vesa]

  option-gpios:
    description:
      Further inputs of the panel, such as standby, reset, depth or scan
      direction. Each goes to logical 1 between the supply's rise and the video,
      and to 0 before the supply goes off.
    minItems: 1
    maxItems: 8

  reset-gpios:
    description: At logical 1 while the panel has power, as with panel-lvds.
    maxItems: 1

  pins-to-video-ms:
    description:
      The least time from the option, reset and format pins to valid video.
    items:
      - maximum: 10000

  power-range-microvolt:
    description: The lowest and highest voltage of the panel's supply.
    minItems: 2
    maxItems: 2
    items:
      minimum: 1000000
      maximum: 60000000

  panel-timing:
    type: object
    properties:
      hactive:
        minimum: 1
      vactive:
        minimum: 1

    patternProperties:
      "-frequency$":
        minItems: 1
        maxItems: 3
        items:
          minimum: 1000000
          maximum: 1000000000

  htotal-range:
    description: The minimum and maximum pixels in a line, counting both links.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 2
    maxItems: 2
    items:
      minimum: 1
      maximum: 65535

  vtotal-range:
    description:
      The minimum and maximum lines in a frame. A second pair goes with the
      second pair of refresh-range-hz.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 2
    maxItems: 4
    items:
      minimum: 1
      maximum: 65535

  line-rate-range-hz:
    description: The lowest and highest line rate.
    items:
      - minItems: 2
        maxItems: 2
        items:
          minimum: 1
          maximum: 1000000

  refresh-range-hz:
    description:
      The lowest and highest refresh rate. A second, lower pair is the
      datasheet's 50 Hz table.
    items:
      - minItems: 2
        maxItems: 4
        items:
          minimum: 1
          maximum: 1000

dependencies:
  format-select-gpios: [format-select-high]

required:
  - width-mm
  - height-mm
  - panel-timing

allOf:
  - $ref: lvds-sequence-common.yaml#

unevaluatedProperties: false

examples:
  - |
    panel {
        compatible = "auo,b101ew05", "panel-lvds-sequenced";
        power-supply = <&reg_3v3>;
        backlight = <&backlight>;
        data-mapping = "jeida-18";
        width-mm = <218>;
        height-mm = <135>;
        htotal-range = <1400 1800>;
        refresh-range-hz = <50 63>;
        power-to-video-ms = <1 50>;
        video-to-backlight-ms = <200>;

        panel-timing {
            clock-frequency = <71200000>;
            hactive = <1280>;
            hfront-porch = <8>;
            hsync-len = <184>;
            hback-porch = <18>;
            vactive = <800>;
            vfront-porch = <4>;
            vsync-len = <3>;
            vback-porch = <8>;
        };

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };

...
