# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/lg,lc320wxn.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LG Display LC320WXN LVDS TV panel

maintainers:
  - tvpanel maintainers <tvpanel@example.org>

description:
  A 32-inch 1366x768 single-link panel with a built-in lamp inverter.

select:
  properties:
    compatible:
      contains:
        const: lg,lc320wxn
  required:
    - compatible

properties:
  compatible:
    minItems: 1
    items:
      - const: lg,lc320wxn
      - const: panel-lvds  # for Allwinner's TCON

  data-mapping:
    enum: [jeida-24, vesa-24]

  clock-frequency:
    minimum: 63000000
    maximum: 80000000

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
        minimum: 63000000
        maximum: 80000000
      hactive:
        const: 1366
      vactive:
        const: 768
      hfront-porch:
        minimum: 40
      hback-porch:
        minimum: 24
      vfront-porch:
        minimum: 1
      vback-porch:
        minimum: 5

  ports:
    type: object
    properties:
      port@1: false

  format-select-gpios:
    description:
      Pin 9, where logical 1 is the pin high and selects JEIDA. If absent,
      the pin is strapped as data-mapping says.
    maxItems: 1

  lg,opc-enable-gpios:
    description:
      Pin 10, asserted while the panel has power. It lets the panel dim its
      own lamp to suit the picture. The PWM then has to enter the panel's pin 28,
      and the panel's pin 27 has to feed the inverter's pin 13.
    maxItems: 1

  pwms:
    description:
      The dimming signal, on the inverter's pin 13 or with OPC the panel's pin 28.
      It runs at twice the frame rate, whatever period is given.
    maxItems: 1

  inverter-supply:
    description: The 24 V supply of the built-in lamp inverter.

  inverter-rise-ms:
    description: The rise time of that supply on this board.
    items:
      - minimum: 20
        maximum: 4499

  backlight-enable-gpios:
    description:
      The inverter's on/off input, pin 12. Left open it means on, so the board
      must pull it low.
    maxItems: 1

  lg,lamp-status-gpios:
    description: The inverter's pin 14, asserted when the lamp has failed.
    maxItems: 1

  lg,deep-dimming:
    description: Allow a duty below 30 %, within the datasheet's time budget.
    type: boolean

  power-rise-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 1
      maximum: 20

  power-to-video-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 1

  power-off-time-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 2000

  video-to-backlight-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 200

  backlight-to-video-off-ms:
    minItems: 1
    maxItems: 2
    items:
      minimum: 200

dependencies:
  lg,lamp-status-gpios: [pwms]
  lg,deep-dimming: [pwms]

allOf:
  - $ref: lvds-tv-panel-common.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "lg,lc320wxn";
        power-supply = <&reg_12v>;
        data-mapping = "vesa-24";
        clock-frequency = <74250000>;
        pwms = <&pwm 0 8333333 0>;
        inverter-supply = <&reg_24v>;
        backlight-enable-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        lg,lamp-status-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;

        port {
            endpoint {
                remote-endpoint = <&lvds_out>;
            };
        };
    };

...
