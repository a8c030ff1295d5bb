//! Choosing evenly spread points: each in turn is the farthest from those before it.
//!
//! See Gonzalez, "Clustering to minimize the maximum intercluster distance" (1985).

use crate::Result;
use crate::memory::{TryGrow, collected, filled, reserved};
use crate::patch::net::Vector;

/// Points that are closer than this, in the frame, are one.
const SAME_POINT: f64 = 1e-9;

pub struct Nodes {
    pub points: Vec<Vector>,
    /// For each point of the cloud, its nearest node.
    pub owners: Vec<u32>,
    /// The farthest that a point is from its node.
    pub radius: f64,
}

/// The points that a node is nearest to, with their squared distances.
#[derive(Default)]
struct Cluster {
    members: Vec<(u32, f64)>,
    farthest: (u32, f64),
}

impl Cluster {
    fn new(members: Vec<(u32, f64)>) -> Self {
        let farthest =
            members.iter().fold((0, 0.0), |most, &m| if m.1 > most.1 { m } else { most });
        Self { members, farthest }
    }
}

/// At most `count` nodes. The first is at a rim of the cloud.
pub fn spread_nodes(cloud: &[Vector], count: usize) -> Result<Nodes> {
    let around = |centre: Vector| {
        collected(cloud.iter().enumerate().map(|(i, &p)| (i as u32, (p - centre).square())))
            .map(Cluster::new)
    };
    let first = cloud[around(Vector::mean(cloud.iter().copied()))?.farthest.0 as usize];
    let (mut points, mut clusters) = (reserved(count)?, reserved(count)?);
    points.try_push(first)?;
    clusters.try_push(around(first)?)?;
    let radius = loop {
        let all = clusters.iter().map(|cluster| cluster.farthest);
        let (farthest, square) = all.fold((0, 0.0), |most, m| if m.1 > most.1 { m } else { most });
        if points.len() >= count || square < SAME_POINT * SAME_POINT {
            break square.sqrt();
        }
        let (node, mut taken) = (cloud[farthest as usize], Vec::new());
        for (&centre, cluster) in points.iter().zip(&mut clusters) {
            if (centre - node).square() < 4.0 * cluster.farthest.1 {
                let mut members = std::mem::take(&mut cluster.members);
                let mut kept = 0;
                for k in 0..members.len() {
                    let (i, old) = members[k];
                    let new = (cloud[i as usize] - node).square();
                    if new < old {
                        taken.try_push((i, new))?;
                    } else {
                        (members[kept], kept) = ((i, old), kept + 1);
                    }
                }
                members.truncate(kept);
                *cluster = Cluster::new(members);
            }
        }
        points.try_push(node)?;
        clusters.try_push(Cluster::new(taken))?;
    };
    let mut owners = filled(cloud.len(), 0)?;
    for (node, cluster) in clusters.iter().enumerate() {
        cluster.members.iter().for_each(|&(i, _)| owners[i as usize] = node as u32);
    }
    Ok(Nodes { points, owners, radius })
}
