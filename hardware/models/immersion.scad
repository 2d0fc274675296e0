// For weighing in liquid. The bridge stands over the pan and carries the beaker. The hanger stands
// on the pan, passes round both, and holds the basket by one wire. Each piece lies as it is printed.

include <dimensions.scad>
include <shapes.scad>
use <platform.scad>

piece = "bridge";                // "bridge", "hanger" or "basket"
pan_width = platform_diameter();  // Of all that the bridge must stand clear of.
pan_height = platform_height();   // Above what the bridge stands on.
beaker_diameter = get(beaker, "diameter");
beaker_height = get(beaker, "height");
air = 6;                         // Between what is weighed and what is not.
headroom = 60;                   // Over the beaker, to get a sample in.
hanger_depth = 44;

/* [Hidden] */
deck = 5;
leg = 4;
bar = 4;
upright = 3;

module bridge() linear_extrude(beaker_diameter + 4) {
    span = pan_width + 2 * air;
    under = pan_height + bar + air;
    difference() {
        translate([-span / 2 - leg, 0]) square([span + 2 * leg, under + deck]);
        translate([-span / 2, -1]) square([span, under + 1]);
    }
    // Ridges that centre the beaker.
    for (side = [-1, 1]) translate([side * (beaker_diameter / 2 + 2), under + deck])
        square([2, 4], center = true);
}

module hanger() {
    inside = [
        beaker_diameter + 2 * (get(beaker, "lip") + air), air + deck + beaker_height + headroom
    ];
    top = inside.y + 2 * bar;
    difference() {
        linear_extrude(hanger_depth) difference() {
            translate([-inside.x / 2 - upright, 0]) square([inside.x + 2 * upright, top]);
            translate([0, top / 2]) rounded(inside, 4);
            // The wire's bent end lies in this groove, so that a sample can lie on top.
            translate([0, top]) square([1.2, 2], center = true);
        }
        translate([0, top + 1, hanger_depth / 2]) rotate([90, 0, 0]) cylinder(d = 1.6, h = bar + 2);
    }
}

module basket() {
    radius = beaker_diameter / 2 - 12;  // Leaves room for the probe.
    eaves = 22;
    difference() {
        cylinder(r = radius, h = 6, $fn = 48);
        translate([0, 0, 2]) cylinder(r = radius - 1.6, h = 6, $fn = 48);
        // Holes let bubbles out.
        translate([0, 0, -1]) linear_extrude(4) for (x = [-4 : 4], y = [-4 : 4])
            if (norm([x, y]) * 7 < radius - 6) translate([x, y] * 7) circle(d = 4, $fn = 6);
    }
    rotate([90, 0, 0]) linear_extrude(3, center = true) difference() {
        gable(radius - 0.4, eaves, 0);
        gable(radius - 3.4, eaves - 2, -1);
        translate([0, eaves + radius - 3.2]) circle(d = 1.6, $fn = 12);
    }
}

module gable(half, eaves, bottom)
    polygon([[-half, bottom], [half, bottom], [half, eaves], [0, eaves + half], [-half, eaves]]);

if (piece == "bridge") bridge();
else if (piece == "hanger") hanger();
else if (piece == "basket") basket();
else assert(false, "piece must be \"bridge\", \"hanger\" or \"basket\"");
