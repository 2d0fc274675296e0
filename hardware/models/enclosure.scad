// The station's case. Each piece lies as it is printed, and needs no support.

include <dimensions.scad>
include <shapes.scad>

piece = "base";      // "base" or "lid"
display = oled_096;  // or oled_938
wall = 2;
lid_thickness = 2.4;
height = 46;         // Inside.
standoff = 6;        // Under the perfboard, for its wires.
button_pitch = 22;
cable = 5;           // Width of the notches for the probe, the cell and the foot switch.

/* [Hidden] */
board = get(perfboard, "size");
post = 8;
inside = [board.x + 4, board.y + 2 * post + 6];
outside = inside + 2 * [wall, wall];
top = wall + height;
posts = [for (x = [-1, 1], y = [-1, 1]) [x * (inside.x - post + 1), y * (inside.y - post + 1)] / 2];
usb_height = wall + standoff + board.z + get(perfboard, "socket_height")
    + get(perfboard, "pin_collar") + 2.7;
display_at = [0, 20];
buttons = [for (i = [-1.5 : 1.5]) [i * button_pitch, -24]];

module base() difference() {
    union() {
        linear_extrude(wall) rounded(outside, 4);
        linear_extrude(top) {
            difference() { rounded(outside, 4); rounded(inside, 2); }
            at(posts) circle(d = post);
        }
        linear_extrude(wall + standoff) at(get(perfboard, "holes")) circle(d = 7);
    }
    translate([0, 0, top - 10]) linear_extrude(11) at(posts) circle(d = m3_pilot);
    translate([0, 0, 1]) linear_extrude(wall + standoff)
        at(get(perfboard, "holes")) circle(d = m3_pilot);

    // The whole plug goes through the left wall, so the board's place along it is not critical.
    plug = get(usb_plug, "size");
    translate([-outside.x / 2, 0, usb_height])
        cube([3 * wall, plug.y + 6, plug.z + 4], center = true);

    translate([0, outside.y / 2 + 1, top - 14]) rotate([90, 0, 0]) linear_extrude(wall + 2) {
        square([get(dsub, "body").x + play, get(dsub, "body").y + play], center = true);
        at(get(dsub, "holes")) circle(d = 3.2);
    }

    for (y = [-14, 0, 14]) translate([outside.x / 2, y, top])
        cube([3 * wall, cable, 2 * cable], center = true);
}

// Back, Down, Up and OK.
module symbol(index) {
    if (index < 3) rotate([180, 270, 90][index]) circle(r = 3.5, $fn = 3);
    else polygon([[-4, 0], [-1.2, -3], [4, 2.4], [2.8, 3.6], [-1.2, -0.6], [-2.8, 1.2]]);
}

// With its underside at z = 0.
module lid() {
    gap = get(display, "glass").z + 0.4;
    difference() {
        union() {
            linear_extrude(lid_thickness) difference() {
                rounded(outside, 4);
                at(posts) circle(d = 3 + play);
                at(buttons) circle(d = get(button, "thread") + play, $fn = 48);
                translate(display_at + get(display, "lit_at"))
                    square(get(display, "lit") + [3, 3], center = true);
                for (i = [-1 : 1]) translate([-34 + 3 * i, 20]) square([1.2, 10], center = true);
            }
            translate([display_at.x, display_at.y, -gap]) linear_extrude(gap + nudge)
                at(get(display, "holes")) circle(d = 3.6);
        }
        translate([display_at.x, display_at.y, -gap - 1]) linear_extrude(gap + lid_thickness + 0.2)
            at(get(display, "holes")) circle(d = m2_pilot);
        translate([0, 15, lid_thickness - 0.6]) linear_extrude(1)
            for (i = [0 : 3]) translate(buttons[i]) symbol(i);
    }
}

if (piece == "base") base();
else if (piece == "lid") translate([0, 0, lid_thickness]) rotate([180, 0, 0]) lid();
else assert(false, "piece must be \"base\" or \"lid\"");
