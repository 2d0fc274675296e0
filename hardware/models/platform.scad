// A scale around a bar load cell. Each piece lies as it is printed, and needs no support.

include <dimensions.scad>
include <shapes.scad>

piece = "base";  // "base" or "pan"
cell = bar_80;   // or bar_75, or tal221
// A small cell must carry the pan's weight too.
pan_diameter = get(cell, "size").x > 60 ? 100 : 60;
pan_thickness = get(cell, "size").x > 60 ? 5 : 2.5;
base_thickness = get(cell, "size").x > 60 ? 8 : 6;
riser = 5;       // The air above and below the cell.
stop_gap = 2;    // Between a post and the pan. A set screw takes up most of it.

/* [Hidden] */
size = get(cell, "size");
pan_underside = base_thickness + 2 * riser + size.z;
load_holes = get(cell, "load_holes");
corners = [for (a = [45 : 90 : 315]) (pan_diameter / 2 - 7) * [cos(a), sin(a)]];

function platform_diameter() = pan_diameter;
function platform_height() = get(foot, "height") + pan_underside + pan_thickness;

// A disc with a block for the end of the cell at +x or -x.
module plate(thickness, end, holes, screw) difference() {
    union() {
        cylinder(d = pan_diameter, h = thickness, $fn = 72);
        clamped = (size.x - get(cell, "bending")) / 2;
        linear_extrude(thickness + riser) translate([end * (size.x - clamped) / 2, 0])
            square([clamped, size.y + 4], center = true);
        children();
    }
    at(holes) countersunk(screw, thickness + riser);
}

module base() difference() {
    plate(base_thickness, -1, get(cell, "fixed_holes"), get(cell, "fixed_screw"))
        linear_extrude(pan_underside - stop_gap) at(corners) circle(d = 9);
    // Overload stops: one under the cell's free end, and four under the pan's edge.
    translate([0, 0, -1]) linear_extrude(pan_underside + 1)
        at(concat(corners, [(load_holes[0] + load_holes[1]) / 2])) circle(d = m3_pilot);
}

if (piece == "base") base();
else if (piece == "pan") plate(pan_thickness, 1, load_holes, get(cell, "load_screw"));
else assert(false, "piece must be \"base\" or \"pan\"");
