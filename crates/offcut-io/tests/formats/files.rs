use std::fs;
use std::path::Path;

use offcut_io::{
    Format, MAX_FILE_BYTES, ReadErrorKind, check_writable, read, read_text, to_string, write, write_problem,
};
use tempfile::tempdir;

use crate::samples::{RON, verified};

fn names_in(folder: &Path) -> Vec<String> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names = Vec::from_iter(names);
    names.sort();
    names
}

#[test]
fn extension_picks_the_format_in_any_letter_case() {
    let (folder, solution) = (tempdir().unwrap(), RON.solution());
    for (name, format) in [("a.RON", Format::Ron), ("b.x.Json", Format::Json), ("c.svg", Format::Svg)] {
        write(folder.path().join(name), &solution).unwrap();
        assert_eq!(read_text(folder.path().join(name)).unwrap(), to_string(&solution, format).unwrap());
    }
    assert_eq!(names_in(folder.path()), ["a.RON", "b.x.Json", "c.svg"]);
    assert_eq!(verified(read(folder.path().join("a.RON")).unwrap()), solution);
    write_problem(folder.path().join("a.RON"), solution.problem()).unwrap();
    assert!(read(folder.path().join("a.RON")).unwrap().layouts.is_empty());
    assert!(write_problem(folder.path().join("c.svg"), solution.problem()).is_err());
}

#[test]
fn job_without_a_name_takes_that_of_its_file() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("porch.ron"), RON.text.replace("name: \"Façade\",", "")).unwrap();
    assert_eq!(read(folder.path().join("porch.ron")).unwrap().problem.name(), "porch");
}

#[test]
fn read_errors_start_with_the_file() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("blank.json"), " \n").unwrap();
    fs::File::create(folder.path().join("huge.xml")).unwrap().set_len(MAX_FILE_BYTES as u64 + 1).unwrap();
    let cases = [
        ("blank.json", "the file is empty"),
        ("huge.xml", "the file is larger than the limit of 128 MiB"),
        ("absent.ron", "cannot read the file"),
        ("job.png", "a job can be read from a .ron, .json, .xml or .txt file only"),
    ];
    for (name, cause) in cases {
        let path = folder.path().join(name);
        let error = read(&path).unwrap_err();
        assert!(error.to_string().starts_with(&format!("{}: {cause}", path.display())), "{error}");
    }
}

#[test]
fn check_foretells_a_failed_write_and_leaves_nothing() {
    let (folder, solution) = (tempdir().unwrap(), RON.solution());
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("folder.svg")).unwrap();
    fs::write(path("old.svg"), "old").unwrap();
    for name in [
        "a.png",
        "a.xml",
        "a",
        "absent/a.svg",
        "folder.svg",
        "old.svg/a.svg",
        "a.svg/",
        &format!("{}.svg", "a".repeat(300)),
    ] {
        let foretold = check_writable(path(name)).unwrap_err();
        assert_eq!(foretold.path(), Some(&*path(name)));
        assert_eq!(write(path(name), &solution), Err(foretold));
    }
    check_writable(path("new.json")).and(check_writable(path("old.svg"))).unwrap();
    assert_eq!(names_in(folder.path()), ["folder.svg", "old.svg"]);
    assert_eq!(read_text(path("old.svg")).unwrap(), "old");
}

#[cfg(unix)]
#[test]
fn endless_file_is_refused() {
    assert_eq!(read_text("/dev/zero").unwrap_err().kind(), ReadErrorKind::TooLarge);
}

#[cfg(unix)]
#[test]
fn writing_respects_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let mode = |name: &str| fs::metadata(path(name)).unwrap().permissions().mode() & 0o777;
    fs::write(path("plain"), "old").unwrap();
    offcut_io::write_atomically(path("new"), "").unwrap();
    assert_eq!(mode("new"), mode("plain"));

    fs::set_permissions(path("plain"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink(path("plain"), path("link")).unwrap();
    offcut_io::write_atomically(path("link"), "new").unwrap();
    assert!(path("link").is_symlink());
    assert_eq!((read_text(path("plain")).unwrap(), mode("plain")), ("new".into(), 0o640));

    fs::set_permissions(path("plain"), fs::Permissions::from_mode(0o444)).unwrap();
    assert!(offcut_io::write_atomically(path("plain"), "").unwrap_err().to_string().ends_with("read-only"));
}
