//! However a drawing was saved or damaged, it gives parts or one line of complaint.

use offcut_io::{CutPlan, Format, parts_list};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::cutting::nested;
use crate::dxf::binary;
use crate::parts_lists::LIST;
use crate::samples::{
    RICH_SVG, assert_refused, blocks, dxf_with, entities, polygon, read, rectangle, rich_dxf,
};
use crate::svg::page;

#[test]
fn marks_utf_16_and_line_ends_change_nothing() {
    let forms = |text: &str| {
        let texts =
            [text.into(), text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{FEFF}{text}")];
        texts.into_iter().flat_map(|text: String| {
            let wide = |order: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(order));
            [wide(u16::to_le_bytes), wide(u16::to_be_bytes), text.clone().into_bytes()]
        })
    };
    for (text, format) in [(&*rich_dxf(), Format::Dxf), (RICH_SVG, Format::Svg)] {
        let clean = read(text, format).unwrap();
        forms(text).for_each(|bytes| assert_eq!(read(bytes, format).unwrap(), clean));
    }
    let clean = parts_list::read_bytes(LIST.as_bytes()).unwrap();
    forms(LIST).for_each(|bytes| assert_eq!(parts_list::read_bytes(&bytes).unwrap(), clean));
}

fn samples() -> [(Vec<u8>, Format); 4] {
    [
        (rich_dxf().into(), Format::Dxf),
        (binary(&rich_dxf(), true), Format::Dxf),
        (RICH_SVG.into(), Format::Svg),
        (LIST.into(), Format::Csv),
    ]
}

#[test]
fn a_drawing_that_is_cut_off_is_whole_or_refused() {
    for (bytes, format) in samples() {
        let whole = read(&bytes, format);
        for prefix in (0..bytes.len()).map(|end| &bytes[..end]) {
            let _ = parts_list::read_bytes(prefix);
            let found = read(prefix, format);
            assert!(found.is_err() || found == whole, "{}", String::from_utf8_lossy(prefix));
        }
    }
}

#[test]
fn mutated_drawings_never_panic() {
    let inserts = [
        "-", "0", "9", "e7", "e99", "e-99", ".", "NaN", "\n", "\"", "<", "/>", "&", ",", ";", "\\", "é", "z",
        "#", "\u{1b}",
    ];
    let rounds = std::env::var("OFFCUT_MUTATIONS").map_or(1000, |rounds| rounds.parse().unwrap());
    let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
    for (sample, format) in samples() {
        let mut accepted = 0;
        for _ in 0..rounds {
            let mut bytes = sample.clone();
            for _ in 0..random.random_range(1..4) {
                let start = random.random_range(0..bytes.len());
                let end = bytes.len().min(start + random.random_range(0..3_usize).pow(2));
                let new = match random.random_range(0..4) {
                    0 => vec![random.random(); (end - start).max(1)],
                    1 => bytes[start..end].repeat(random.random_range(0..3)),
                    _ => inserts.choose(&mut random).unwrap().as_bytes().to_vec(),
                };
                bytes.splice(start..end, new);
            }
            let parts = if format == Format::Csv {
                parts_list::read_bytes(&bytes).map(|_| Vec::new())
            } else {
                read(&bytes, format).map(|drawing| drawing.parts)
            };
            assert!(!parts.as_ref().is_err_and(|error| error.to_string().contains(char::is_control)));
            accepted += usize::from(parts.is_ok());
            for (solution, artwork) in parts.iter().flatten().take(1).filter_map(nested) {
                let plan = CutPlan::new(&solution).with_artwork(&artwork).sheets().next().unwrap();
                plan.to_string(Format::Dxf).and(plan.to_string(Format::Svg)).unwrap();
            }
        }
        assert!(
            accepted > rounds / 100 && accepted < rounds,
            "{accepted} mutations of {format} were accepted"
        );
    }
}

#[test]
fn blocks_that_multiply_are_refused_before_they_are_inserted() {
    let chain = |length: usize, copies: usize, last: &str| {
        let block =
            |k: usize| format!("0 BLOCK|2 {k}|{}0 ENDBLK|", format!("0 INSERT|2 {}|", k + 1).repeat(copies));
        let all = (0..length).map(block).collect::<String>() + &format!("0 BLOCK|2 {length}|{last}|0 ENDBLK");
        read(dxf_with(&blocks(&all), "0 INSERT|2 0"), Format::Dxf)
    };
    assert!(chain(90, 1, "0 CIRCLE|40 1").is_ok());
    assert_refused(chain(2, 1, "0 INSERT|2 1"), "the block \"1\" inserts itself");
    assert_refused(chain(5000, 1, "0 CIRCLE|40 1"), "nested more than 100 deep");
    assert_refused(chain(30, 10, ""), "more than 10000000 vertices");
    assert_refused(chain(0, 0, "0 INSERT|2 X|70 30000|71 30000"), "more than 10000000 vertices");
}

#[test]
fn xml_that_multiplies_is_refused_before_it_is_expanded() {
    let svg = |text: String| read(text, Format::Svg);
    let laughs: String =
        (0..9).map(|k| format!("<!ENTITY e{k} \"{}\">", format!("&e{};", k + 1).repeat(10))).collect();
    assert_refused(
        svg(format!("<!DOCTYPE svg [{laughs}<!ENTITY e9 \"ha\">]>{}", page("&e0;"))),
        "entities multiply",
    );
    let wide =
        format!("<!DOCTYPE svg [<!ENTITY e \"{}\">]>{}", "a".repeat(50_000), page(&"&e;".repeat(50_000)));
    assert_refused(svg(wide), "entities multiply");
    let group =
        |k: usize| format!("<g id=\"g{k}\">{}</g>", format!("<use href=\"#g{}\"/>", k + 1).repeat(10));
    assert_refused(
        svg(page(&(0..12).map(group).collect::<String>())),
        "`use` makes more than 500000 elements",
    );
    assert_refused(svg(page("<g id=\"a\"><use href=\"#a\"/></g>")), "the element \"a\" uses itself");
    let nested =
        |depth: usize| page(&format!("{}<circle r=\"1\"/>{}", "<g>".repeat(depth), "</g>".repeat(depth)));
    assert!(svg(nested(95)).is_ok());
    assert_refused(svg(nested(100_000)), "nested more than 100 deep");
}

#[test]
fn a_part_may_have_as_many_vertices_as_the_limit_and_no_more() {
    let saw = |count: usize| {
        let teeth = (0..count - 2).map(|k| (k as f64, 5.0 + (k % 2) as f64));
        polygon(&Vec::from_iter(teeth.chain([(count as f64, 0.0), (0.0, 0.0)])))
    };
    assert_eq!(entities(&saw(50_000)).unwrap().parts[0].piece.shape.vertex_count(), 50_000);
    assert_refused(entities(&saw(50_001)), "more than 50000 vertices");

    let hole = blocks("0 BLOCK|2 H|0 CIRCLE|40 4|0 ENDBLK");
    let sieve = rectangle(-9.0, -9.0, 500.0, 500.0) + "0 INSERT|2 H|70 50|71 50|44 10|45 10";
    let sieve = read(dxf_with(&hole, &sieve), Format::Dxf).unwrap();
    assert!(
        sieve.parts[0].artwork.hole_count() == 2500 && sieve.warnings[0].contains("followed within 0.08 mm")
    );
}
