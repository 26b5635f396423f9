/// A setting or an argument is out of its range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the setting `{name}` must be {expected}")]
#[non_exhaustive]
pub struct SettingError {
    /// The setting.
    pub name: &'static str,
    /// Its range.
    pub expected: &'static str,
}

/// `Ok` if the setting `name` is in its range, which `expected` describes.
pub(crate) fn require(
    in_range: bool,
    name: &'static str,
    expected: &'static str,
) -> Result<(), SettingError> {
    if in_range { Ok(()) } else { Err(SettingError { name, expected }) }
}
