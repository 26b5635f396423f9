//! Variants that differ in one setting.

use std::str::FromStr;

use offcut::Algorithm;
use serde_json::Value;

/// `SETTING=VALUE,...`. A setting within another is written `cuckoo.generations`.
#[derive(Clone)]
pub(super) struct Sweep {
    setting: String,
    values: Vec<String>,
}

impl FromStr for Sweep {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str = "expected a setting and its values, such as decay=0.95,0.9";
        let (setting, list) = text.split_once('=').ok_or(EXPECTED)?;
        // A comma within brackets is part of a value.
        let mut depth = 0_i32;
        let (mut values, mut start) = (Vec::new(), 0);
        for (at, sign) in list.char_indices().chain([(list.len(), ',')]) {
            depth += i32::from(sign == '[') - i32::from(sign == ']');
            if sign == ',' && depth == 0 {
                values.push(list[start..at].trim().to_owned());
                start = at + 1;
            }
        }
        if depth != 0 || values.iter().any(String::is_empty) {
            return Err(EXPECTED);
        }
        Ok(Self { setting: setting.trim().into(), values })
    }
}

impl Sweep {
    /// The variant `name` with each of the values.
    pub(super) fn apply(
        &self,
        name: &str,
        algorithm: &Algorithm,
    ) -> Result<Vec<(String, Algorithm)>, String> {
        let with = |value: &String| {
            let change = format!("{}={value}", self.setting);
            let algorithm =
                self.set(algorithm, value).map_err(|cause| format!("--sweep {change} on {name}: {cause}"))?;
            Ok((format!("{name} {change}"), algorithm))
        };
        self.values.iter().map(with).collect()
    }

    fn set(&self, algorithm: &Algorithm, value: &str) -> Result<Algorithm, String> {
        let mut tree = serde_json::to_value(algorithm).map_err(|error| error.to_string())?;
        let mut place = &mut tree;
        for step in self.setting.split('.') {
            let Value::Object(settings) = within_name(place) else {
                return Err(format!("`{step}` is within no group"));
            };
            let known = settings.keys().cloned().collect::<Vec<_>>().join(", ");
            place =
                settings.get_mut(step).ok_or(format!("there is no setting `{step}`; there are {known}"))?;
        }
        *place = match value {
            "None" => Value::Null,
            _ => serde_json::from_str(value).unwrap_or(value.into()),
        };
        serde_json::from_value(tree).map_err(|error| error.to_string())
    }
}

/// An enum's settings lie under the name of its variant, which a user does not write.
fn within_name(value: &mut Value) -> &mut Value {
    let only =
        value.as_object().filter(|entries| entries.len() == 1).and_then(|entries| entries.keys().next());
    match only.filter(|name| name.starts_with(char::is_uppercase)).cloned() {
        Some(name) => &mut value[name],
        None => value,
    }
}

#[cfg(test)]
mod tests {
    use offcut::Config;

    use super::*;

    #[test]
    fn sweep_gives_what_a_config_file_would() {
        for (before, sweep, after) in [
            ("Squeeze(cut: 0.01)", "decay=1,0.9", "Squeeze(cut: 0.01, decay: 0.9)"),
            ("Squeeze(lanes: 3)", "lanes=2,None", "Squeeze()"),
            ("BottomLeft()", "order=HullArea, Width", "BottomLeft(order: Width)"),
            ("Gcs()", "cuckoo.generations=1,5", "Gcs(cuckoo: (generations: 5))"),
            ("Saha()", "stages=[],[0.5,0.05]", "Saha(stages: [0.5, 0.05])"),
            (
                "Compacted(algorithm: Squeeze())",
                "algorithm.simd=true,false",
                "Compacted(algorithm: Squeeze(simd: false))",
            ),
        ] {
            let read = |text| Config::parse(&format!("(algorithm: {text})")).unwrap().algorithm;
            let variants = sweep.parse::<Sweep>().unwrap().apply("", &read(before)).unwrap();
            assert_eq!((variants.len(), &variants[1].1), (2, &read(after)));
        }
    }

    #[test]
    fn other_settings_pass_through_a_sweep_unchanged() {
        for algorithm in Algorithm::all() {
            let tree = serde_json::to_value(&algorithm).unwrap();
            assert_eq!(serde_json::from_value::<Algorithm>(tree).unwrap(), algorithm);
        }
    }
}
