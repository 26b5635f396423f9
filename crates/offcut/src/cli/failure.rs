use std::fmt::Display;
use std::io::Write;
use std::process::ExitCode;

use offcut::io::{ReadError, WriteError};
use offcut::{ConfigError, SolveError};

/// How a command ends when it does not succeed: one message and an exit code.
#[derive(Debug)]
pub(super) struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    /// An invalid layout or an impossible job.
    pub(super) fn infeasible(message: impl Display) -> Self {
        Self { code: 1, message: message.to_string() }
    }

    /// Bad input or usage.
    pub(super) fn bad_input(message: impl Display) -> Self {
        Self { code: 2, message: message.to_string() }
    }

    /// The failure of a run on the job in the files named by `source`.
    pub(super) fn of_run(source: impl Display, error: &SolveError) -> Self {
        match error {
            SolveError::PieceTooWide { .. } | SolveError::NoLayout(_) | SolveError::LeftOver(_) => {
                Self::infeasible(format_args!("{source}: {error}"))
            }
            SolveError::Unsupported { .. } => Self::bad_input(format_args!("{source}: {error}")),
            _ => Self::bad_input(error),
        }
    }

    pub(super) fn report(self) -> ExitCode {
        // With standard error gone, the exit code is all that is left to say it with.
        let _ = writeln!(std::io::stderr(), "error: {}", self.message);
        ExitCode::from(self.code)
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::bad_input(error)
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        Self::bad_input(error)
    }
}

impl From<ConfigError> for Failure {
    fn from(error: ConfigError) -> Self {
        Self::bad_input(error)
    }
}
