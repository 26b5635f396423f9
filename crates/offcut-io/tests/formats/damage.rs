//! Whatever has happened to a file, it gives a job or one line of complaint.

use offcut_io::{Format, ReadErrorKind, esicup, problem_to_string, read_bytes, to_string};
use offcut_model::Solution;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::samples::{ALL, JSON, RON, XML};

#[test]
fn every_prefix_is_called_empty_or_cut_off() {
    let mut wrong = Vec::new();
    for sample in ALL {
        for end in 0..sample.text.trim_end().len() {
            let prefix = &sample.text.as_bytes()[..end];
            let message = read_bytes(prefix, sample.format).unwrap_err().to_string();
            if !message.contains("is empty") && !message.contains("cut off") {
                wrong.push(format!(
                    "{:?}: {message}",
                    String::from_utf8_lossy(&prefix[end.saturating_sub(20)..])
                ));
            }
        }
    }
    assert!(wrong.is_empty(), "{} prefixes:\n{}", wrong.len(), wrong[..wrong.len().min(20)].join("\n"));
}

#[test]
fn mutated_files_never_panic() {
    let inserts = [
        "-", "0", "9", "e99", "e-99", "NaN", "inf", "\"", "(", ")", "[", "]", "<", "/>", "&", ",", "\\", "é",
        "\n", "\u{1b}", "/*",
    ];
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for sample in ALL {
        let mut accepted = 0;
        for _ in 0..5000 {
            let mut bytes = sample.text.as_bytes().to_vec();
            for _ in 0..random.random_range(1..4) {
                let start = random.random_range(0..bytes.len());
                let end = bytes.len().min(start + random.random_range(0..4_usize).pow(2));
                let new = match random.random_range(0..4) {
                    0 => vec![random.random()],
                    1 => bytes[start..end].repeat(random.random_range(0..3)),
                    _ => inserts.choose(&mut random).unwrap().as_bytes().to_vec(),
                };
                bytes.splice(start..end, new);
            }
            if sample.format == Format::Esicup {
                let _ = esicup::read_bytes(&bytes);
            }
            match read_bytes(&bytes, sample.format) {
                Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
                Ok(document) => {
                    accepted += 1;
                    let text = problem_to_string(&document.problem, Format::Ron).unwrap();
                    assert_eq!(read_bytes(text.as_bytes(), Format::Ron).unwrap().problem, document.problem);
                    for solution in
                        document.layouts.into_iter().flat_map(|l| Solution::verify(&document.problem, l))
                    {
                        for format in [Format::Json, Format::Svg, Format::Dxf, Format::Csv, Format::Html] {
                            to_string(&solution, format).unwrap();
                        }
                    }
                }
            }
        }
        assert!((50..4000).contains(&accepted), "{accepted} mutations of {} were accepted", sample.format);
    }
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let nested = |open: &str, close: &str| open.repeat(200_000) + &close.repeat(200_000);
    assert_eq!(XML.with("<problem>", &(nested("<a>", "</a>") + "<problem>")).unwrap(), XML.document());
    assert_eq!(
        JSON.with("\"items\"", &format!("\"a\": {}, \"items\"", nested("[", "]"))).unwrap(),
        JSON.document()
    );
    assert!(JSON.with("180}", &(nested("[", "]") + "}")).is_err());
    assert!(JSON.with("[4.5, 0]", &nested("[", "]")).is_err());
    assert!(RON.with("(4.5, 0)", &nested("(", ")")).is_err());
    assert_eq!(RON.with("Any", &(nested("/* ", " */") + "Any")).unwrap(), RON.document());
}

#[test]
fn oversized_jobs_are_refused_before_they_are_built() {
    let long_outline = JSON.with("[4.5, 0],", &"[4.5, 0],".repeat(60_000));
    assert_eq!(long_outline.unwrap_err().kind(), ReadErrorKind::TooLarge);
    let (angles, pieces) = ("0,".repeat(5000), "(rectangle: (1, 1)),".repeat(5000));
    let shared = format!("(stock: Strip(width: 1), rotations: List([{angles}]), pieces: [{pieces}])");
    assert_eq!(read_bytes(shared.as_bytes(), Format::Ron).unwrap_err().kind(), ReadErrorKind::TooLarge);
}

#[test]
fn message_stays_short_however_much_it_quotes() {
    let message = JSON.with("2.0", &format!("\"{}\"", "x".repeat(100_000))).unwrap_err().to_string();
    assert!(message.len() < 500 && message.starts_with("piece \"item 9\"") && message.ends_with("a number"));
}
