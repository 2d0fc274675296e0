// Generated from ../dimensions.toml by make hardware.

pico = [
    ["size", [51, 21, 1]],
    ["parts_height", 3]
];
esp32 = [
    ["size", [53.6, 27.9, 1.6]],
    ["parts_height", 3.5]
];
hx711 = [
    ["size", [25.4, 22.86, 1.6]],
    ["parts_height", 10]
];
max3232 = [
    ["size", [25.4, 13.97, 1.6]],
    ["parts_height", 2]
];
max31865 = [
    ["size", [25.4, 27.94, 1.6]],
    ["parts_height", 10]
];
sounder = [
    ["diameter", 12.2],
    ["height", 6.5]
];
oled_096 = [
    ["size", [27.4, 28, 1.2]],
    ["holes", [[-11.75, -11.75], [11.75, -11.75], [-11.75, 11.75], [11.75, 11.75]]],
    ["glass", [27.4, 19.2, 1.9]],
    ["glass_at", [0, -0.25]],
    ["lit", [21.7, 10.8]],
    ["lit_at", [0, 1.5]]
];
oled_938 = [
    ["size", [35.56, 33.02, 1.6]],
    ["holes", [[-15.24, -13.97], [15.24, -13.97], [-15.24, 13.97], [15.24, 13.97]]],
    ["glass", [34.5, 23, 2]],
    ["glass_at", [0, 0.06]],
    ["lit", [29.4, 14.7]],
    ["lit_at", [0, 2.11]]
];
button = [
    ["thread", 12],
    ["bezel", 17],
    ["nut", 18],
    ["depth", 20],
    ["thickest_panel", 3]
];
dsub = [
    ["flange", [30.85, 12.5]],
    ["holes", [[-12.5, 0], [12.5, 0]]],
    ["body", [19.3, 10.7, 12]]
];
perfboard = [
    ["size", [90, 70, 1.6]],
    ["holes", [[-42, -32], [42, -32], [-42, 32], [42, 32]]],
    ["socket_height", 8.5],
    ["pin_collar", 2.5]
];
usb_plug = [
    ["size", [25, 11, 8]]
];
bar_80 = [
    ["size", [80.2, 12.7, 12.7]],
    ["fixed_holes", [[-35, 0], [-20, 0]]],
    ["load_holes", [[20, 0], [35, 0]]],
    ["bending", 30],
    ["fixed_screw", [5, 20, 9.3]],
    ["load_screw", [4, 16, 8.4]]
];
bar_75 = [
    ["size", [75.2, 12.7, 12.7]],
    ["fixed_holes", [[-31.6, 0], [-21.6, 0]]],
    ["load_holes", [[21.6, 0], [31.6, 0]]],
    ["bending", 32],
    ["fixed_screw", [4, 20, 8.4]],
    ["load_screw", [4, 16, 8.4]]
];
tal221 = [
    ["size", [47, 12, 6]],
    ["fixed_holes", [[-20, -3], [-20, 3]]],
    ["load_holes", [[20, -3], [20, 3]]],
    ["bending", 33],
    ["fixed_screw", [3, 20, 5.5]],
    ["load_screw", [3, 16, 5.5]]
];
foot = [
    ["height", 3]
];
beaker = [
    ["diameter", 80],
    ["height", 110],
    ["wall", 2],
    ["lip", 7]
];
