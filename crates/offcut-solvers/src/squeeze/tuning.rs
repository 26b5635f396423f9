//! The numbers that steer the search, stage by stage. Those that users can set are in [`Squeeze`](super::Squeeze).
//!
//! Lengths are in units, the size of a typical piece, and work is in positions evaluated.

/// Which overlap model gets how much of the budget.
pub(super) mod plan {
    /// The vertices of an outline in the tables: the most, which it keeps up to so many tables, and the fewest.
    pub(crate) const MOST_VERTICES: f64 = 48.0;
    pub(crate) const TABLES_AT_FULL_DETAIL: f64 = 1500.0;
    pub(crate) const LEAST_VERTICES: f64 = 12.0;
    /// The time that a table takes for each pair of vertices, and about the work that is done in a second.
    pub(crate) const SECONDS_PER_PAIR: f64 = 8e-7;
    pub(crate) const WORK_PER_SECOND: f64 = 4e7;
    /// The seconds that tables may always take, and the most. Between the two, tables that are true to the job may
    /// take this share of the budget.
    pub(crate) const ALWAYS_AFFORDABLE: f64 = 1.2;
    pub(crate) const MOST_AFFORDABLE: f64 = 10.0;
    pub(crate) const AFFORDABLE_SHARE: f64 = 0.25;
    /// Tables are true to the job if their outlines add no more than this share to the pieces' area.
    pub(crate) const FAITHFUL: f64 = 2e-4;
    /// With more types than this, tables are out of the question, and only so many outlines are prepared for lattices.
    pub(crate) const COUNTLESS_TYPES: usize = 1000;
    pub(crate) const OUTLINES_OF_COUNTLESS: usize = 256;
    /// The share of the budget that goes to affordable tables that are not true to the job.
    pub(crate) const HEAD_START_ON_STRIP: f64 = 0.6;
    pub(crate) const HEAD_START_ON_SHEETS: f64 = 0.3;
    /// On a strip without tables, square pieces that may lie at any angle keep to their poses for this share of the
    /// budget. If they tilt early, they stay in each other's way.
    pub(crate) const POSED_SHARE: f64 = 0.6;
    /// An edge is square if it is within this sine of level or upright, and a job if this share of its hulls' edges is.
    pub(crate) const SQUARE_EDGE: f64 = 0.003;
    pub(crate) const SQUARE_JOB: f64 = 0.5;
}

/// The stages of a job with a start or with fillers.
pub(super) mod stages {
    /// The share of the budget in which the pieces that a start lacks are nested around those that it has.
    pub(crate) const ADDING_SHARE: f64 = 0.25;
    /// The share of the budget, at its end, in which fillers are added.
    pub(crate) const FILLER_SHARE: f64 = 0.1;
}

/// Proving that a job is done.
pub(super) mod bounds {
    /// With more pieces than this, no single one is likely to set the length, and not all its angles are looked at.
    pub(crate) const FEW_PIECES: usize = 32;
}

/// How tasks are handed out.
pub(super) mod scheduling {
    /// The workers under a work budget, where their number must not depend on the threads.
    pub(crate) const WORKERS_UNDER_WORK: usize = 4;
    /// The work that a worker does between two reports: a few milliseconds' worth.
    pub(crate) const WORK_PER_TURN: u64 = 50_000;
    /// What any task is charged, so that one that ends at once uses some budget up too, and what finding none is.
    pub(crate) const TASK_WORK: u64 = 200;
    pub(crate) const PASS_WORK: u64 = 3000;
    /// Without a limit, the stages of a search are timed as if this much work, about a minute's, were allowed.
    pub(crate) const NOMINAL_WORK: f64 = 2e9;
    /// Without a limit, progress stays here, so that the last stage never ends.
    pub(crate) const ENDLESS: f64 = 0.85;
}

/// Where an attempt starts.
pub(super) mod restart {
    /// A cut is made in as many slices as keep each thinner than this.
    pub(crate) const THICKEST_SLICE: f64 = 0.25;
    /// The most near misses that are kept.
    pub(crate) const POOL: usize = 20;
    /// Where two layouts are joined, as a share of the length.
    pub(crate) const SEAM: std::ops::Range<f64> = 0.25..0.75;
}

/// One attempt to remove all overlap.
pub(super) mod separation {
    /// A loss counts as progress when it is below this share of the one before.
    pub(crate) const PROGRESS: f32 = 0.98;
    /// An attempt ends when it has gone back to its best arrangement this often without progress.
    pub(crate) const STRIKES: usize = 2;
    /// A pair's loss grows with this power of each piece's hull area, so that small pieces give way to large ones.
    pub(crate) const SIZE_EXPONENT: f32 = 0.38;
    /// What an obstacle counts as, where a typical piece counts as 1.
    pub(crate) const OBSTACLE_SIZE: f32 = 2.0;
    /// The other bins in which a move looks for a place.
    pub(crate) const BINS_PER_MOVE: usize = 2;
    /// The extra clearance that a piece first gets, its factor each further time, and how often an attempt adds any.
    pub(crate) const LEAST_CLEARANCE: f32 = 0.004;
    pub(crate) const CLEARANCE_GROWTH: f32 = 3.0;
    pub(crate) const MAX_CLEARANCES: usize = 4;
}

/// What a move keeps, on either model.
pub(super) mod moves {
    /// The most samples that descents start from, and the most spots that a piece type remembers.
    pub(crate) const MAX_DESCENTS: usize = 8;
    pub(crate) const MAX_LEADS: usize = 8;
    /// The weight of the latest move in a piece's usual cost, and the most times that cost that it counts as.
    pub(crate) const LATEST_WEIGHT: f32 = 0.2;
    pub(crate) const MAX_SURPRISE: f32 = 2.0;
}

/// A move on tables.
pub(super) mod table_moves {
    /// How far a cluster of samples reaches from its middle, and the middle of a nearby one from the piece,
    /// as shares of the piece's extent.
    pub(crate) const CLUSTER: f32 = 0.4;
    pub(crate) const NEARBY: f32 = 0.25;
    /// The steps of a descent, as shares of the piece's shorter side. Below the last, estimates are too rough.
    pub(crate) const FIRST_STEP: f32 = 0.12;
    pub(crate) const LAST_STEP: f32 = 0.03;
    /// Samples closer than this share of the piece's shorter side would descend to the same spot.
    pub(crate) const SAME_PLACE: f32 = 0.1;
    /// On a strip of up to so many pieces, random samples find the good spots anyway, and none is remembered.
    pub(crate) const FEW_FOR_LEADS: usize = 45;
    /// A spot is remembered if it is this share of the piece's extent away from the piece. It replaces one that is
    /// closer to it than the second, a share of the piece's shorter side.
    pub(crate) const AWAY: f32 = 0.3;
    pub(crate) const SAME_LEAD: f32 = 0.2;
}

/// A move on distance fields.
pub(super) mod field_moves {
    use crate::overlap::distance_field::Precision;

    /// A sample here costs as much as this many on tables, so a move takes that many times fewer.
    pub(crate) const SAMPLE_COST: usize = 3;
    /// A move here seldom ends all of an overlap at once, so weights grow by only this share of what they do on
    /// tables, and the surcharge is this many times as high.
    pub(crate) const GROWTH: f64 = 0.55;
    pub(crate) const SURCHARGE: f64 = 2.5;
    /// A sample here misses some of its overlap, so a piece is this many times as reluctant to look far.
    pub(crate) const RELUCTANCE: f64 = 1.33;
    /// Of every four samples, this many are in one of the job's own poses, which suit straight edges.
    pub(crate) const FAVOURED: usize = 3;
    /// How far a nearby sample is from the piece, as a share of its extent.
    pub(crate) const NEARBY: f32 = 0.5;
    /// Samples closer than this share of the piece's size would descend to the same place.
    pub(crate) const SAME_PLACE: f32 = 0.15;
    /// Gaps up to this share of the longest step count as contacts.
    pub(crate) const MARGIN: f32 = 0.3;
    /// A step is at most this many times as long as the deepest overlap is deep.
    pub(crate) const STEP_PER_DEPTH: f32 = 6.0;
    /// A descent ends at a step that leaves more than this share of the cost.
    pub(crate) const STALLED: f32 = 0.95;
    /// The descent from each of the best samples, and the one from the best end of those.
    pub(crate) const COARSE: Descent =
        Descent { precision: Precision::Coarse, steps: 3, longest: 0.3, work: 8 };
    pub(crate) const FINE: Descent =
        Descent { precision: Precision::Fine, steps: 6, longest: 0.17, work: 24 };

    pub(crate) struct Descent {
        pub(crate) precision: Precision,
        /// The most steps, the longest one as a share of the piece's size, and the work of each.
        pub(crate) steps: usize,
        pub(crate) longest: f32,
        pub(crate) work: u64,
    }
}

/// The first layout on a strip.
pub(super) mod first_layout {
    /// The share of the budget after which the remaining pieces go on shelves.
    pub(crate) const START_SHARE: f64 = 0.15;
    /// With more pieces than this, a bottom-left layout is made only if the order has no part that repeats.
    pub(crate) const COUNTLESS_PIECES: usize = 5000;
    /// The work of a no-fit polygon, and of a placement.
    pub(crate) const POLYGON_WORK: u64 = 500;
    pub(crate) const PLACEMENT_WORK: u64 = 500;
    /// A large piece's hull has this many times the mean area.
    pub(crate) const LARGE: f32 = 2.5;
    /// The orders of the large pieces that are tried side by side, and the chance that a changed one gets a fixed pose.
    pub(crate) const BATCH: usize = 4;
    pub(crate) const FIXED_POSE: f64 = 0.8;
    /// A change is kept though the layout gets longer by up to this share: much of a small change is chance.
    pub(crate) const LENIENCY: f64 = 0.002;
}

/// Nesting the large pieces of a strip first.
pub(super) mod large_first {
    /// A large piece's hull has this many times the mean area.
    pub(crate) const LARGE: f32 = 1.3;
    /// It is done for so many large pieces, with at least this share of the area, beside at least so many others.
    pub(crate) const COUNT: std::ops::RangeInclusive<usize> = 3..=60;
    pub(crate) const LEAST_AREA: f64 = 0.5;
    pub(crate) const LEAST_SMALL: usize = 30;
    /// The share of the budget that it takes, and the most work: the whole layout gains nothing meanwhile.
    pub(crate) const SHARE: f64 = 0.12;
    pub(crate) const MOST_WORK: u64 = 80_000_000;
}

/// Several searches on one strip.
pub(super) mod population {
    pub(crate) const MOST_MEMBERS: usize = 16;
    /// The patience of all grows by this share with each member that is started, so the best get further turns.
    pub(crate) const PATIENCE_PER_MEMBER: f64 = 0.25;
    /// A member that is longer than the best by this share has half of it, and none has less than so many failures.
    pub(crate) const HALVING_LAG: f64 = 0.007;
    pub(crate) const LEAST_PATIENCE: f64 = 8.0;
    /// The shares of the stage after which no member is started, and after which only the best goes on.
    pub(crate) const LAST_START: f64 = 0.72;
    pub(crate) const LEADER_ALONE: f64 = 0.85;
    /// The chance that a member begins at the start, and else that it is spliced from two of the best `PARENTS`.
    pub(crate) const AFRESH: f64 = 0.15;
    pub(crate) const SPLICED: f64 = 0.55;
    pub(crate) const PARENTS: usize = 5;
    /// The pairs that change places in a member with one parent.
    pub(crate) const EXCHANGES: usize = 3;
    /// The share by which a member is first given more length than its parents.
    pub(crate) const ROOM: f64 = 0.005;
}

/// Shortening a strip. Cuts are shares of its length.
pub(super) mod shortening {
    /// The first cut. It grows up to the second, by this factor, while attempts are easy.
    pub(crate) const FIRST_CUT: f64 = 0.01;
    pub(crate) const WIDEST_CUT: f64 = 0.05;
    pub(crate) const CUT_GROWTH: f64 = 1.15;
    /// A success is easy if it takes less than this share of the work of the last failure.
    pub(crate) const EASY: f64 = 0.1;
    /// A cut is halved, down to the least, after this many failures.
    pub(crate) const FAILURES_FOR_A_CUT: usize = 3;
    /// Gains count as a whole cut once they add up to this share of the least one.
    pub(crate) const WHOLE_CUT: f64 = 0.9;
    /// On fields, once the least cut keeps failing, this share of the attempts try a smaller one. There a near miss
    /// is taken up less easily than on tables, and small pieces can often still give a little.
    pub(crate) const FINE_CUTS: f64 = 0.5;
    /// The cuts of the finishing phase fall from the first to the last. No cut at all is finer than the third.
    pub(crate) const FIRST_FINISHING_CUT: f64 = 1e-3;
    pub(crate) const LAST_FINISHING_CUT: f64 = 2e-5;
    pub(crate) const FINEST_CUT: f64 = 1e-7;
    /// With more pieces than this, the least cut is finer in proportion, and near misses are taken up less often:
    /// an attempt succeeds only if it does so everywhere.
    pub(crate) const MANY_PIECES: f64 = 120.0;
    /// Where making a layout exact is slow, the search goes on for this many times as long before it is done again.
    /// That is halved whenever a layout that was not made exact has to be given up.
    pub(crate) const SEARCH_PER_FINISH: f64 = 8.0;
    /// A rough layout is made exact after this share of the budget, unless the rule above asks for longer.
    pub(crate) const LONGEST_ROUGH: f64 = 0.03;
    /// At the end of its stage, the search keeps the time to make a layout exact this often.
    pub(crate) const LAST_FINISHES: f64 = 6.0;
}

/// A large order on a strip, from a part that repeats.
pub(super) mod repeats {
    /// An order with fewer pieces is searched as a whole, and so is one of which less than this share would repeat.
    pub(crate) const LEAST_PIECES: usize = 200;
    pub(crate) const LEAST_COVERED: f64 = 0.5;
    /// A part should have about so many pieces, and be at least so many units and so many of the longest piece long.
    pub(crate) const PART_PIECES: f64 = 80.0;
    pub(crate) const PART_LENGTH: f64 = 5.0;
    pub(crate) const LONGEST_PER_PART: f64 = 2.0;
    /// A part that is e times too large or too small counts like this share of the order left out of the repeats.
    pub(crate) const WRONG_SIZE: f64 = 0.05;
    /// Up to so many types fall into a regular pattern, which the ends of a part break. It then has about so many pieces.
    pub(crate) const FEW_TYPES: usize = 2;
    pub(crate) const PART_PIECES_IF_FEW_TYPES: f64 = 1500.0;
    /// The share of the budget by which the parts are nested, and the least share of that for what does not repeat.
    pub(crate) const PARTS_SHARE: f64 = 0.92;
    pub(crate) const LEAST_REST_SHARE: f64 = 0.04;
    /// The share by which they are nested where the budget has no limit.
    pub(crate) const PARTS_SHARE_IF_ENDLESS: f64 = 0.4;
}

/// Shortening a long strip in windows.
pub(super) mod windows {
    /// A strip with fewer pieces is searched as a whole, and so is one that is not so many windows long.
    pub(crate) const LEAST_PIECES: usize = 300;
    pub(crate) const LEAST_WINDOWS: f64 = 3.0;
    /// A window is as long as holds so many pieces, and at least so many times the longest.
    pub(crate) const WINDOW_PIECES: f64 = 100.0;
    pub(crate) const LONGEST_PER_WINDOW: f64 = 2.5;
    /// Pieces up to this far from a window are pinned, since making it exact may move its own past its ends.
    pub(crate) const SURROUND: f64 = 0.25;
    /// The first cut, the finest and the widest, as shares of a window, and the factors by which it changes.
    pub(crate) const FIRST_CUT: f64 = 0.01;
    pub(crate) const FIRST_CUT_IF_TIGHT: f64 = 0.002;
    pub(crate) const FINEST_CUT: f64 = 2e-4;
    pub(crate) const WIDEST_CUT: f64 = 0.08;
    pub(crate) const CUT_AFTER_SUCCESS: f64 = 1.2;
    pub(crate) const CUT_AFTER_FAILURE: f64 = 0.7;
    /// The patience of an attempt, as a share of the setting.
    pub(crate) const PATIENCE: f64 = 0.5;
    /// Choosing a window and putting it back is charged one position for so many pieces of the strip.
    pub(crate) const PIECES_PER_WORK: usize = 3;
}

/// Handing in a layout of very many pieces.
pub(super) mod offers {
    /// About the work of verifying one piece. The search goes on for this many times as long before the next offer.
    pub(crate) const VERIFYING_WORK: u64 = 400;
    pub(crate) const SEARCH_PER_OFFER: u64 = 40;
}

/// Packing panels.
pub(super) mod panels {
    /// A panel counts as its area to this power, so that small ones are kept for the gaps of the last sheets.
    pub(crate) const SIZE_EXPONENT: f64 = 1.06;
    /// A sheet is filled from at most so many types. Several are filled at once if each can choose from so many panels.
    pub(crate) const MOST_TYPES: usize = 400;
    pub(crate) const LEAST_CHOICE: usize = 250;
    /// The most types to choose from where there is no time for a search.
    pub(crate) const TYPES_IN_HASTE: usize = 100;
    /// Those limits give way where a share would have less area than so many sheets.
    pub(crate) const LEAST_SHEETS_A_SHARE: f64 = 2.5;
    /// The most sheet types that are tried for a sheet, and of those the most that are searched.
    pub(crate) const SHEET_TYPES_TRIED: usize = 16;
    pub(crate) const SHEET_TYPES_SEARCHED: usize = 3;
    /// The last sheets are searched together. They are at least so many, or hold up to so many panels, and get at
    /// least this share of the time.
    pub(crate) const LAST_SHEETS: f64 = 2.0;
    pub(crate) const LAST_PANELS: usize = 100;
    pub(crate) const LAST_SHARE: f64 = 0.15;
    /// The first temperature there, as a share of a mean panel's value, and the share of that which is left in the end.
    pub(crate) const HEAT: f64 = 0.08;
    pub(crate) const LAST_HEAT: f64 = 0.1;
    /// The share of its length by which the last sheet is shortened at a time.
    pub(crate) const CUT: f64 = 5e-4;
    /// The work of a worker between two meetings.
    pub(crate) const WORK_PER_TURN: u64 = 150_000;
    /// The search ends after this much work without a gain, times the square of the number of panels.
    pub(crate) const PATIENCE: u64 = 60_000;
    /// A sheet is assembled as the fullest of so many blocks, which must fill this share of it.
    pub(crate) const ASSEMBLIES: usize = 24;
    pub(crate) const WELL_FILLED: f64 = 0.93;
    /// Assembling gets every other turn of a worker, and fewer after this many turns in which no block was so full.
    pub(crate) const ASSEMBLIES_IN_VAIN: u64 = 6;
    /// On a strip, panels are packed in lengths that hold about so many, and at least so many times the longest.
    pub(crate) const PANELS_PER_LENGTH: f64 = 40.0;
    pub(crate) const LONGEST_PER_LENGTH: f64 = 2.0;
    /// The share of the budget by which the panels of a strip are packed, if they are few and if they are many.
    pub(crate) const STRIP_SHARE_IF_FEW: f64 = 0.4;
    pub(crate) const STRIP_SHARE: f64 = 0.85;
    /// The packer is used beside other pieces if panels have this share of the area.
    pub(crate) const MOSTLY: f64 = 0.5;
}

/// The stages on sheets, and the choice of patterns.
pub(super) mod sheets {
    /// The share of the budget after which no more lattices are sought.
    pub(crate) const LATTICE_SHARE: f64 = 0.2;
    /// The share of the budget that goes to choosing patterns. A small job, with no more pieces or no more sheets
    /// than these, gets less, and is mostly searched as a whole.
    pub(crate) const PATTERN_SHARE: f64 = 0.82;
    pub(crate) const PATTERN_SHARE_IF_SMALL: f64 = 0.08;
    pub(crate) const FEW_PIECES: usize = 120;
    pub(crate) const FEW_SHEETS: usize = 2;
    /// The share of the budget by which the packer of panels is done with a whole order, and with a small one.
    pub(crate) const PANEL_SHARE: f64 = 0.92;
    pub(crate) const PANEL_SHARE_IF_SMALL: f64 = 0.5;
    /// The share of the budget in which pieces that have just the area of some sheets are tried as a jigsaw.
    pub(crate) const JIGSAW_SHARE: f64 = 0.25;
    /// Panels with more copies of each type than this are cut in patterns that repeat.
    pub(crate) const FEW_COPIES: usize = 8;
    /// Beside other pieces, panels are kept for the packer if they fill so many sheets.
    pub(crate) const LEAST_PANEL_SHEETS: f64 = 3.0;
    /// Where the packer will take the panels that are left, a sheet of them counts as this share of another's time.
    pub(crate) const PANEL_TIME: f64 = 0.25;
    /// Prices come from a linear program for up to this many types, if they need at least this many sheets.
    pub(crate) const MAX_PRICED_TYPES: usize = 100;
    pub(crate) const LEAST_PRICED_SHEETS: f64 = 3.0;
    /// The share of the time that goes to the first linear program, if its patterns will be cut many times.
    pub(crate) const FIRST_ROUND: f64 = 0.7;
    /// How full a sheet is expected to get, for a guess at how many are still needed.
    pub(crate) const EXPECTED_FILL: f64 = 0.8;
    /// While pieces are left over, each sheet in turn is filled for this share of the budget.
    pub(crate) const REFILL_SHARE: f64 = 0.04;
    /// If the first layout leaves pieces of a job with priorities over, this share of the usual time goes to finding
    /// room for all. Only then do the priorities count.
    pub(crate) const REGARDLESS_SHARE: f64 = 0.4;
}

/// Filling one sheet, by building patterns and by exchanging their pieces.
pub(super) mod filling {
    /// Without a program, the patterns that are kept. With one, so many are kept for each type, and at least so many.
    pub(crate) const KEPT: usize = 30;
    pub(crate) const KEPT_PER_TYPE: usize = 5;
    pub(crate) const LEAST_KEPT: usize = 150;
    /// By size, a price grows with this power of the area, so that large pieces are not left to the end.
    pub(crate) const SIZE_EXPONENT: f64 = 1.1;
    /// A panel that its own packer could take later is priced at this share, so that it only fills the gaps of others.
    pub(crate) const SPARED_PANEL: f64 = 0.5;
    /// A piece of a higher priority is priced, for its area, at this many times the dearest of the lowest.
    pub(crate) const PRECEDENCE: f64 = 100.0;
    /// In the program, a missing piece of the mean area costs this many of the dearest sheets. None costs less than 2.
    pub(crate) const PENALTY: f64 = 50.0;
    /// The work of solving the program, for each pair of a type and a pattern.
    pub(crate) const PROGRAM_WORK: u64 = 5;
    /// Building goes on until it has failed this often in a row. After that it gets this share of the exchanges' work.
    pub(crate) const BUILDS_IN_VAIN: usize = 6;
    pub(crate) const BUILDING_SHARE: f64 = 0.15;
    /// Without a program, the rank of the pattern to change is a random share to this power.
    pub(crate) const FAVOUR: f64 = 4.0;
    /// The most proposals of which an exchange is the least bulky.
    pub(crate) const PROPOSALS: usize = 40;
    /// How many neighbouring pieces an exchange takes off: each entry is equally likely.
    pub(crate) const REMOVALS: [usize; 10] = [0, 0, 1, 1, 1, 1, 2, 2, 3, 4];
    /// The most pieces that take their place, and the chance that the next is of the same type as the one before.
    pub(crate) const MAX_ADDED: usize = 16;
    pub(crate) const SAME_AGAIN: f64 = 0.6;
    /// The most pieces that are added at once, where it has been easy so far.
    pub(crate) const MAX_BATCH: usize = 64;
    /// The chance of adding all that is left, if the sheet has the area for it.
    pub(crate) const ALL_AT_ONCE: f64 = 0.25;
    /// The chance that an exchange may lose a little, which leads away from a pattern that nothing improves.
    pub(crate) const SIDEWAYS: f64 = 0.1;
    /// The chance of trying a fair share of all types, the most pieces that it may have, and how often it is tried.
    pub(crate) const FAIR_SHARE: f64 = 0.1;
    pub(crate) const MAX_FAIR_SHARE: usize = 30;
    pub(crate) const FAIR_SHARE_TRIES: u32 = 150;
    /// The patience of an attempt, as shares of the setting: each entry is equally likely.
    pub(crate) const PATIENCE: [f64; 4] = [0.15, 0.15, 0.3, 1.0];
}

/// Emptying the last sheet.
pub(super) mod emptying {
    /// An attempt takes in other sheets until it has about this many pieces, and at most this many sheets.
    pub(crate) const PIECES_AT_ONCE: usize = 200;
    pub(crate) const SHEETS_AT_ONCE: usize = 16;
    /// How likely all the repeated sheets together are to be taken in, beside one that is not repeated, and up to
    /// how many sheets they are.
    pub(crate) const REPEATED: f64 = 0.2;
    pub(crate) const MAX_WITH_REPEATED: usize = 3;
    /// The first cut and the widest, as shares of the last sheet's reach, and the factors by which it changes.
    pub(crate) const FIRST_CUT: f64 = 0.03;
    pub(crate) const WIDEST_CUT: f64 = 0.3;
    pub(crate) const CUT_AFTER_SUCCESS: f64 = 1.3;
    pub(crate) const CUT_AFTER_FAILURE: f64 = 0.7;
    /// The chance of squeezing the last sheet on its own, and of going on from a near miss if there are any.
    pub(crate) const ALONE: f64 = 0.1;
    pub(crate) const TAKING_UP: f64 = 0.7;
    /// A layout with more pieces than this is offered only when it costs less, or after this share of the budget.
    pub(crate) const MANY_PIECES: usize = 1000;
    pub(crate) const OFFER_INTERVAL: f64 = 0.02;

    /// The chance of trying to do with fewer or cheaper sheets outright, by the share of them that it would `fill`.
    pub(crate) fn saving_chance(fill: f64) -> Option<f64> {
        match fill {
            ..=0.85 => Some(0.35),
            ..=0.93 => Some(0.2),
            ..=0.999_999 => Some(0.05),
            // Pieces that would fill the sheets exactly are probably a jigsaw.
            ..=1.000_000_001 => Some(0.7),
            _ => None,
        }
    }
}

/// Common lines and tidying, after the search.
pub(super) mod tidy {
    /// What tidying and verifying take, in seconds, and the share of that which is spent even if nothing moves.
    pub(crate) const SECONDS_PER_PIECE: f64 = 2e-5;
    pub(crate) const SECONDS_PER_VERTEX: f64 = 2e-6;
    pub(crate) const OVERHEAD: f64 = 0.2;
    /// The least and the most of a budget that is kept back for it.
    pub(crate) const LEAST_SHARE: f64 = 0.003;
    pub(crate) const MOST_SHARE: f64 = 0.1;
    /// How long it may go on after an interrupt, and what an endless budget is taken to be worth.
    pub(crate) const GRACE_SECONDS: f64 = 0.1;
    pub(crate) const NOMINAL_SECONDS: f64 = 30.0;

    /// Effort is counted in edges looked at. So much takes about a second, a search among one outline's edges, and
    /// one among the pieces.
    pub(crate) const EFFORT_PER_SECOND: f64 = 6e7;
    pub(crate) const QUERY_EFFORT: usize = 4;
    pub(crate) const INDEX_EFFORT: usize = 16;

    /// What rounding may take from a distance, as a share of the verifier's tolerance.
    pub(crate) const ROUNDING: f64 = 0.125;
    /// Edges that are past each other by fewer times that still touch. It is twice what the verifier forgives.
    pub(crate) const TOUCHING: f64 = 16.0;
    /// A unit vector with a smaller part across a wall runs along it.
    pub(crate) const ALONG_WALL: f64 = 1e-12;
    /// Angles within so many degrees are equal, and a round angle is a whole number of these parts of a degree.
    pub(crate) const SAME_ANGLE: f64 = 1e-9;
    pub(crate) const ROUND_ANGLES: f64 = 1000.0;
    /// How many of an outline's longest edges are tested for overlap first.
    pub(crate) const PROBES: usize = 6;

    /// How far a sliding piece looks ahead at first, as a share of its size.
    pub(crate) const FIRST_LOOK: f64 = 0.02;
    /// The most passes over a nest, those of them in which pieces are turned, and the most slides of a piece in one.
    pub(crate) const MAX_PASSES: usize = 16;
    pub(crate) const TURNING_PASSES: usize = 4;
    pub(crate) const MAX_SLIDES: usize = 6;
    /// How far aside a piece that is turned square is tried, as shares of the change of its box.
    pub(crate) const NUDGES: [f64; 3] = [0.25, 0.6, 1.5];
    /// A piece is drawn square unless its box has less than this share of the area with its longest edge level.
    pub(crate) const SMALLER_BOX: f64 = 0.999;

    /// An edge is worth sharing from so many kerfs. Of a piece's edges, so many of the longest are looked at.
    pub(crate) const LONG_EDGE: f64 = 2.0;
    pub(crate) const MAX_LONG_EDGES: usize = 48;
    /// Edges are one kerf apart if they are so to this share of it.
    pub(crate) const SAME_LINE: f64 = 1e-4;
    /// The most by which a nest is spread before its pieces are turned square, as a share of its size.
    pub(crate) const MAX_STRETCH: f64 = 0.1;
    /// The effort for each piece after which the next nest has its turn.
    pub(crate) const EFFORT_PER_TURN: u64 = 5000;
    /// The steps for each piece without a gain after which a nest is left alone.
    pub(crate) const PATIENCE: usize = 300;
    /// The chance that a step only slides a piece; that it lifts neighbours too, and how many at most; and else that
    /// it lifts a piece from anywhere too.
    pub(crate) const DRIFT: f64 = 0.2;
    pub(crate) const WITH_NEIGHBOURS: f64 = 0.4;
    pub(crate) const MAX_NEIGHBOURS: usize = 2;
    pub(crate) const WITH_STRANGER: f64 = 0.4;
    /// A neighbour is within this share of a piece's size.
    pub(crate) const NEARBY: f64 = 0.1;
    /// The places that are tried for a lifted piece, and the chance that one is beside a neighbour.
    pub(crate) const SAMPLES: usize = 48;
    pub(crate) const BESIDE_NEIGHBOUR: f64 = 0.6;
    /// The most layouts of the search that are kept, in case one has longer common lines than the best.
    pub(crate) const EARLIER_LAYOUTS: usize = 8;
}
