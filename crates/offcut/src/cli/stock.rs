//! The flags that name the material.

use std::path::{Path, PathBuf};

use clap::Args;
use offcut::Shape;
use offcut::model::{Sheet, Stock};

use super::Failure;

#[derive(Args)]
pub(super) struct StockFlags {
    /// Nest on a strip of this width, along y, in place of the job's own stock
    #[arg(long, value_name = "W", allow_negative_numbers = true, conflicts_with = "sheet")]
    width: Option<f64>,
    /// Nest on sheets, in place of the job's own stock: a size with W along x, or a file. `:3` after it says that
    /// three are in stock, and `@12.5` what one costs. May be repeated
    #[arg(long, value_name = "WxH|FILE[:COUNT][@COST]", value_parser = parse_sheet, allow_hyphen_values = true)]
    sheet: Vec<SheetFlag>,
}

#[derive(Clone)]
struct SheetFlag {
    source: Source,
    /// `Some(None)` is `:any`.
    count: Option<Option<usize>>,
    cost: Option<f64>,
}

#[derive(Clone)]
enum Source {
    Size(Sheet),
    File(PathBuf),
}

fn parse_sheet(text: &str) -> Result<SheetFlag, String> {
    // A file's name may hold either mark, but what follows it there has an extension.
    let split = |text: &'_ str, mark: char| match text.rsplit_once(mark) {
        Some((head, tail)) if offcut::io::Format::from_path(tail).is_none() => {
            (head.to_owned(), Some(tail.to_owned()))
        }
        _ => (text.to_owned(), None),
    };
    let (rest, cost) = split(text, '@');
    let (rest, count) = split(&rest, ':');
    let cost = cost.map(|cost| cost.parse().map_err(|_| format!("the cost, {cost:?}, is not a number")));
    let count = count.map(|count| match count.parse() {
        Ok(count) => Ok(Some(count)),
        Err(_) if count.eq_ignore_ascii_case("any") => Ok(None),
        Err(_) => Err(format!("the count, {count:?}, is neither a whole number nor `any`")),
    });
    let size = rest.split_once(['x', 'X', '×']);
    let source =
        match size.and_then(|(x, y)| Some((x.trim().parse::<f64>().ok()?, y.trim().parse::<f64>().ok()?))) {
            Some((x, y)) if x > 0.0 && y > 0.0 => Source::Size(Sheet::new(
                format!("{x}x{y}"),
                Shape::rectangle(x, y).map_err(|error| error.to_string())?,
            )),
            Some(_) => return Err("both sides must be above 0".into()),
            None if offcut::io::Format::from_path(&rest).is_some() => Source::File(rest.into()),
            None => return Err("expected a size such as 2500x1250, or a file".into()),
        };
    Ok(SheetFlag { source, count: count.transpose()?, cost: cost.transpose()? })
}

impl StockFlags {
    /// The files that `--sheet` names.
    pub(super) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.sheet
            .iter()
            .filter_map(|flag| if let Source::File(path) = &flag.source { Some(path) } else { None })
    }

    /// The stock, if the flags name any. `sheets_in` reads a file.
    pub(super) fn read(
        &self,
        mut sheets_in: impl FnMut(&Path) -> Result<Vec<Sheet>, Failure>,
    ) -> Result<Option<Stock>, Failure> {
        if self.sheet.is_empty() {
            return Ok(self.width.map(Stock::strip));
        }
        let mut stock = Vec::new();
        for flag in &self.sheet {
            let sheets = match &flag.source {
                Source::Size(sheet) => vec![sheet.clone()],
                Source::File(path) => sheets_in(path)?,
            };
            for mut sheet in sheets {
                sheet.count = flag.count.unwrap_or(sheet.count);
                sheet.cost = flag.cost.unwrap_or(sheet.cost);
                // The numbers of different files would clash.
                sheet.number = sheet.number.filter(|_| self.sheet.len() == 1);
                stock.push(sheet);
            }
        }
        Ok(Some(Stock::Sheets(stock)))
    }
}
