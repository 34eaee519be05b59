//! Convex polygons, as their vertices in anticlockwise order.
//! A segment, a point and the empty list are polygons too, and every function here takes them.

use super::{HalfPlane, Int, Vector};
use std::borrow::Cow;

/// Each vertex with the next one.
pub fn sides<T>(polygon: &[T]) -> impl Iterator<Item = (&T, &T)> {
    polygon.iter().zip(polygon.iter().cycle().skip(1))
}

/// The items at the corners of the convex hull. Of several items at one point the first is kept.
pub fn hull<T: Clone>(mut items: Vec<T>, point: impl Fn(&T) -> &Vector) -> Vec<T> {
    let key = |item: &T| [0, 1].map(|i| point(item).coordinate(i));
    items.sort_by_cached_key(key);
    items.dedup_by(|a, b| key(a) == key(b));
    if items.len() < 3 {
        return items;
    }
    let chain = |items: &mut dyn Iterator<Item = &T>| {
        let mut chain: Vec<T> = Vec::new();
        for item in items {
            while let [.., a, b] = chain.as_slice()
                && point(a).cross(point(b)).side(point(item)) <= 0
            {
                chain.pop();
            }
            chain.push(item.clone());
        }
        chain.pop();
        chain
    };
    [chain(&mut items.iter()), chain(&mut items.iter().rev())].concat()
}

/// The part of the polygon where `form ≥ 0`.
pub fn clip<'a>(polygon: Cow<'a, [Vector]>, form: &Vector) -> Cow<'a, [Vector]> {
    let Some(inside) = polygon.iter().position(|p| form.side(p) < 0) else {
        return polygon;
    };
    // The vertices before the first that is cut off are kept, so the walk starts at the last one.
    let start = inside.saturating_sub(1);
    let mut kept = polygon[..start].to_vec();
    let mut p = &polygon[start];
    let mut own_side = form.side(p);
    for (index, q) in polygon.iter().chain(&polygon[..1]).enumerate().skip(start + 1) {
        let next_side = form.side(q);
        if own_side >= 0 {
            kept.push(p.clone());
        }
        // The two sides of a segment cross the line at one point.
        if own_side * next_side < 0 && (polygon.len() > 2 || index == 1) {
            kept.push(p.mix(&form.dot(q).abs(), q, &form.dot(p).abs()));
        }
        (p, own_side) = (q, next_side);
    }
    Cow::Owned(kept)
}

/// The closure of the part of the polygon in all the half-planes, or `None` if that part is empty.
pub fn intersect<'a>(polygon: &'a [Vector], region: &[HalfPlane]) -> Option<Cow<'a, [Vector]>> {
    let part = region.iter().fold(Cow::Borrowed(polygon), |part, half| clip(part, &half.form));
    // If each strict inequality holds at some vertex, all hold at the centre.
    let open = region.iter().all(|half| !half.strict || part.iter().any(|p| half.contains(p)));
    (open && !part.is_empty()).then_some(part)
}

/// A point in the relative interior.
pub fn centre(polygon: &[Vector]) -> Vector {
    polygon
        .iter()
        .fold(Vector::of([0, 0, 0]), |sum, p| sum.mix(&Int::ONE, &p.primitive(), &Int::ONE))
}

/// The fewest vertices, in a fan from the first, whose hull holds `point`.
pub fn carrier(polygon: &[Vector], point: &Vector) -> Option<Vec<usize>> {
    let apex = polygon.first()?;
    let spoke = point.cross(apex);
    (1..polygon.len() - 1).find_map(|i| {
        let b = &polygon[i];
        let c = &polygon[i + 1];
        let at_b = -spoke.side(c);
        let at_c = spoke.side(b);
        if at_b < 0 || at_c < 0 {
            return None;
        }
        let at_apex = b.cross(c).side(point);
        let used =
            [(0, at_apex), (i, at_b), (i + 1, at_c)].into_iter().filter(|(_, sign)| *sign > 0);
        (at_apex >= 0).then(|| used.map(|(index, _)| index).collect())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_segment_has_ends() {
        let segment = hull([[0, 0, 1], [1, 1, 1], [2, 2, 1]].map(Vector::of).to_vec(), |p| p);
        assert_eq!(segment.len(), 2);
        let beyond = Vector::of([1, 0, -2]);
        assert_eq!(intersect(&segment, &[HalfPlane::closed(beyond.clone())]).unwrap().len(), 1);
        assert!(intersect(&segment, &[HalfPlane::open(beyond)]).is_none());
    }

    #[test]
    fn carrier_uses_no_needless_vertex() {
        let square = [[0, 0, 1], [2, 0, 1], [2, 2, 1], [0, 2, 1]].map(Vector::of);
        assert_eq!(carrier(&square, &Vector::of([2, 1, 1])), Some(vec![1, 2]));
        assert_eq!(carrier(&square, &Vector::of([1, 3, 2])), Some(vec![0, 2, 3]));
        assert_eq!(carrier(&square, &Vector::of([0, 2, 1])), Some(vec![3]));
        assert_eq!(carrier(&square, &Vector::of([3, 1, 1])), None);
    }
}
