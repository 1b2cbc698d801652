# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/chunghwa,claa320wb02.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Chunghwa CLAA320WB02 LVDS TV panel

maintainers:
  - tvpanel maintainers <tvpanel@example.org>

description:
  A 32-inch 1366x768 single-link panel with a built-in lamp inverter.

select:
  properties:
    compatible:
      contains:
        const: chunghwa,claa320wb02
  required:
    - compatible

properties:
  compatible:
    minItems: 1
    items:
      - const: chunghwa,claa320wb02
      - const: panel-lvds  # for Allwinner's TCON

  data-mapping:
    enum: [jeida-24, vesa-24]

  clock-frequency:
    minimum: 62000000
    maximum: 84000000

  width-mm:
    minimum: 697
    maximum: 699

  height-mm:
    minimum: 391
    maximum: 393

  panel-timing:
    type: object
    properties:
      clock-frequency:
        minimum: 62000000
        maximum: 84000000
      hactive:
        const: 1366
      vactive:
        const: 768

  ports:
    type: object
    properties:
      port@1: false

  format-select-gpios:
    description:
      Pin 9, where logical 1 is the pin high and selects JEIDA. If absent,
      the pin is strapped as data-mapping says.
    maxItems: 1

  chunghwa,od-select-gpios:
    description:
      Pin 6, open drain. Logical 0 selects the overdrive table for 50 Hz.
    maxItems: 1

  pwms:
    description: The inverter's dimming input, pin 13, at 100 to 350 Hz.
    maxItems: 1

  inverter-supply:
    description: The 24 V supply of the built-in lamp inverter.

  inverter-rise-ms:
    description: The rise time of that supply on this board.
    items:
      - minimum: 0
        maximum: 10000

  backlight-enable-gpios:
    description:
      The inverter's on/off input, pin 12. Left open it means on, so the board
      must pull it low.
    maxItems: 1

  power-rise-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 1
      maximum: 30

  power-to-video-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 1
      maximum: 50

  video-to-power-off-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 0
      maximum: 50

  power-off-time-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 2000

  video-to-backlight-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 110

  backlight-to-video-off-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 100

allOf:
  - $ref: lvds-tv-panel-common.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "chunghwa,claa320wb02";
        power-supply = <&reg_12v>;
        data-mapping = "jeida-24";
        format-select-gpios = <&gpio 3 GPIO_ACTIVE_HIGH>;
        chunghwa,od-select-gpios = <&gpio 4 GPIO_OPEN_DRAIN>;
        pwms = <&pwm 0 5000000 0>;
        inverter-supply = <&reg_24v>;
        backlight-enable-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        power-rise-ms = <2 5>;

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };

...
