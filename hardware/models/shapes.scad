// What the models share.

$fn = 24;

nudge = 0.01;      // Keeps faces that are cut from lying in one plane.
m2_pilot = 1.7;    // Holes that a screw cuts its own thread in.
m3_pilot = 2.6;
play = 0.4;        // Added to a hole that something must pass through.

function get(part, key) = part[search([key], part)[0]][1];

module at(places) for (place = places) translate(place) children();

module rounded(size, radius) offset(radius) square(size - 2 * [radius, radius], center = true);

// From z = 0 upwards, for a head that lies flush at z = 0. A screw is [thread, length, head].
module countersunk(screw, depth) {
    bore = screw[0] + play;
    head = screw[2] + 0.3;
    rotate_extrude() polygon([
        [0, -1], [head / 2, -1], [head / 2, 0.2], [bore / 2, 0.2 + (head - bore) / 2],
        [bore / 2, depth + 1], [0, depth + 1]
    ]);
}
