//! What is known about good ways to each format. Routes are written as the `route` setting takes them.

use crate::scheme::Format;

/// A route, and its share of the flips beside the plain ladder's 1.
pub(super) type KnownRoute = (u64, String);

pub(super) fn known_routes(format: Format, over_z: bool) -> Vec<KnownRoute> {
    let known: &[(u64, &str)] = match (format.sizes(), over_z) {
        // Walks on 4x4x4 fall from 50 straight to 47, which does not lift.
        ([4, 4, 4], true) => &[(1, "2x2x2,4x4x4")],
        ([4, 4, 5], true) => &[(8, "~5x5x5,4x5x5:76:2e6,4x4x5::2e6")],
        // Rank 47 has no flips, and a new column seldom loosens it. Rank 60 comes from schemes that are on their way
        // to a 47 when the column arrives. So a 47 is projected to 3x4x4, and grown again before it can settle.
        ([4, 4, 5], false) => &[
            (24, "..4x4x4,3x4x4:38:3e5:32,4x4x4:55:3e5,4x4x5::3e6:1"),
            (4, "..4x4x4,4x4x5:62:1e6:32,4x4x6:73:3e6,4x4x5::3e6:4"),
        ],
        ([4, 4, 6], false) => &[(8, "..4x4x4,4x4x5:62:1e6:32")],
        // Projections of 5x5x5:93 end at 76. Lower ranks grow from a 4x4x5:60, which does not lift.
        ([4, 5, 5], false) => &[
            (4, "~5x5x5,4x5x5::2e6"),
            (24, "..4x4x4,3x4x4:38:3e5:32,4x4x4:55:3e5,4x4x5:60:3e6:1,4x5x5:78:3e6:64,4x4x5:61:3e5:8,4x5x5::3e6"),
        ],
        ([4, 5, 5], true) => &[(16, "~5x5x5,4x5x5::2e6")],
        ([5, 5, 5], _) => &[(32, "~5x5x5,5x5x5::2e5")],
        ([5, 5, 6], _) => &[(2, "~5x5x5")],
        ([6, 6, 6], _) => &[(3, "~6x6x6,6x6x6")],
        _ => &[],
    };
    known.iter().map(|&(weight, route)| (weight, route.into())).chain(by_doubling(format)).collect()
}

/// Large formats start best from a doubled small one, projected down where a size is odd.
fn by_doubling(format: Format) -> Vec<KnownRoute> {
    let (sizes, mut routes) = (format.sizes(), Vec::new());
    let name = |[n, m, p]: [usize; 3]| format!("{n}x{m}x{p}");
    if sizes[2] >= 6 && sizes[2] % 2 == 0 {
        routes.push((1, format!("..{}", name([sizes[0], sizes[1], sizes[2] / 2]))));
    }
    if sizes[2] >= 6 && sizes[0] >= 3 {
        let mut above = sizes.map(|size| size.next_multiple_of(2));
        let mut route = format!("..{},{}", name(above.map(|size| size / 2)), name(above));
        for at in (0..3).filter(|&at| sizes[at] % 2 == 1) {
            above[at] -= 1;
            // The stay above is short, or no scheme would come down for a long time.
            route += &format!("::2e5,{}", name(above));
        }
        routes.push((if sizes[0] >= 5 { 4 } else { 1 }, route));
    }
    routes
}
