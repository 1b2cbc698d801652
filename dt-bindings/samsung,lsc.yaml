# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/samsung,lsc.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung LSC-series LVDS TV panels

maintainers:
  - tvpanel maintainers <tvpanel@example.org>

description:
  Open cells with no backlight of their own. The LSC320AP04 is 1366x768 on one
  link; the others are 1920x1080 on two. The default intervals are from another
  model's datasheet, so a board may replace them freely.

select:
  properties:
    compatible:
      contains:
        enum:
          - samsung,lsc320ap04
          - samsung,lsc400hm09
          - samsung,lsc460hj03
  required:
    - compatible

properties:
  compatible:
    minItems: 1
    items:
      - enum:
          - samsung,lsc320ap04
          - samsung,lsc400hm09
          - samsung,lsc460hj03
      - const: panel-lvds  # for Allwinner's TCON

  format-select-gpios:
    description:
      Pin 21, where logical 1 is the pin high and selects VESA. If absent,
      the pin is strapped as data-mapping says.
    maxItems: 1

  samsung,aging-gpios:
    description:
      Pin 51, open drain and active low. Asserted, it runs the built-in test
      pattern.
    maxItems: 1

allOf:
  - $ref: lvds-tv-panel-common.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: samsung,lsc320ap04
    then:
      properties:
        data-mapping:
          enum: [jeida-24, vesa-24]
        clock-frequency:
          minimum: 72000000
          maximum: 85000000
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
              minimum: 72000000
              maximum: 85000000
            hactive:
              const: 1366
            vactive:
              const: 768
        ports:
          type: object
          properties:
            port@1: false
        samsung,aging-gpios: false

  - if:
      properties:
        compatible:
          contains:
            const: samsung,lsc400hm09
    then:
      properties:
        data-mapping:
          enum: [jeida-24, jeida-30]
        clock-frequency:
          minimum: 130000000
          maximum: 152500000
        width-mm:
          minimum: 885
          maximum: 887
        height-mm:
          minimum: 497
          maximum: 499
        panel-timing:
          type: object
          properties:
            clock-frequency:
              minimum: 130000000
              maximum: 152500000
            hactive:
              const: 1920
            vactive:
              const: 1080
          patternProperties:
            "^h(front-porch|sync-len|back-porch)$":
              items:
                - items:
                    - multipleOf: 2
                      minimum: 0
        format-select-gpios: false
        samsung,aging-gpios: false

  - if:
      properties:
        compatible:
          contains:
            const: samsung,lsc460hj03
    then:
      properties:
        data-mapping:
          enum: [jeida-24, vesa-24, jeida-30, vesa-30]
        clock-frequency:
          minimum: 147757500
          maximum: 149242500
        width-mm:
          minimum: 1017
          maximum: 1019
        height-mm:
          minimum: 572
          maximum: 574
        panel-timing:
          type: object
          properties:
            clock-frequency:
              minimum: 147757500
              maximum: 149242500
            hactive:
              const: 1920
            vactive:
              const: 1080
          patternProperties:
            "^h(front-porch|sync-len|back-porch)$":
              items:
                - items:
                    - multipleOf: 2
                      minimum: 0
        format-select-gpios: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "samsung,lsc460hj03";
        power-supply = <&reg_12v>;
        backlight = <&backlight>;
        data-mapping = "jeida-24";
        samsung,aging-gpios = <&gpio 4 (GPIO_ACTIVE_LOW | GPIO_OPEN_DRAIN)>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&lvds0_out>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&lvds1_out>;
                };
            };
        };
    };

...
