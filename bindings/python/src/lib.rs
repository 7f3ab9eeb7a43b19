//! `shakespec._core`: hands bytes and flags to the library, without the GIL. `_core.pyi` has its types.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use shakespec::embedded::{self, Columns, Stop, Task, Warned};

/// Between two looks for Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(50);

pyo3::create_exception!(
    shakespec,
    Error,
    PyValueError,
    "Bad input, or a file that cannot be read or written."
);

fn raised(error: shakespec::Error) -> PyErr {
    Error::new_err(
        error
            .to_string()
            .trim_start_matches("error: ")
            .trim_end()
            .to_owned(),
    )
}

fn stoppable<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Stop) -> Result<T, shakespec::Error> + Send + 'static,
) -> PyResult<T> {
    let mut task = Task::start(work).map_err(raised)?;
    loop {
        match py.detach(|| task.wait(PATIENCE)) {
            Some(result) => return result.map_err(raised),
            None => py.check_signals()?,
        }
    }
}

/// Goes to Python as the bytes of its floats.
struct Floats(Vec<f64>);

impl<'py> IntoPyObject<'py> for Floats {
    type Target = PyByteArray;
    type Output = Bound<'py, PyByteArray>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        PyByteArray::new_with(py, 8 * self.0.len(), |bytes| {
            for (place, value) in bytes.as_chunks_mut().0.iter_mut().zip(&self.0) {
                *place = value.to_ne_bytes();
            }
            Ok(())
        })
    }
}

fn floats(bytes: &[u8]) -> Vec<f64> {
    Vec::from_iter(
        bytes
            .as_chunks()
            .0
            .iter()
            .map(|own| f64::from_ne_bytes(*own)),
    )
}

type Table = Warned<Vec<(&'static str, Floats)>>;

fn table((columns, warnings): Warned<Columns>) -> Table {
    (
        Vec::from_iter(columns.into_iter().map(|(title, own)| (title, Floats(own)))),
        warnings,
    )
}

#[pyfunction]
fn spectra(py: Python<'_>, name: PathBuf, file: &[u8], flags: Vec<String>) -> PyResult<Table> {
    let file = (name, file.to_vec());
    stoppable(py, move |stop| embedded::spectra(file, &flags, stop)).map(table)
}

#[pyfunction]
fn psd_spectra(py: Python<'_>, name: PathBuf, file: &[u8], flags: Vec<String>) -> PyResult<Table> {
    let file = (name, file.to_vec());
    stoppable(py, move |stop| embedded::psd_spectra(file, &flags, stop)).map(table)
}

#[pyfunction]
fn synthesize(
    py: Python<'_>,
    frequency: &[u8],
    fds: &[u8],
    flags: Vec<String>,
) -> PyResult<(Floats, Floats, f64, f64)> {
    let (frequency, fds) = (floats(frequency), floats(fds));
    let psd = stoppable(py, move |stop| {
        embedded::synthesize(frequency, &fds, &flags, stop)
    })?;
    Ok((
        Floats(psd.frequencies),
        Floats(psd.levels),
        psd.grms,
        psd.mean_excess_db,
    ))
}

#[pyfunction]
fn rainflow(py: Python<'_>, values: &[u8]) -> PyResult<[Floats; 3]> {
    let values = floats(values);
    stoppable(py, move |_| Ok(embedded::cycles(&values).map(Floats)))
}

#[derive(IntoPyObject)]
struct Channel(
    String,
    Option<String>,
    Option<f64>,
    Option<Floats>,
    Floats,
    Option<Floats>,
);

impl From<embedded::Channel> for Channel {
    fn from(own: embedded::Channel) -> Self {
        Self(
            own.name,
            own.unit,
            own.rate,
            own.frequencies.map(Floats),
            Floats(own.values),
            own.imaginary.map(Floats),
        )
    }
}

#[pyfunction]
fn read(
    py: Python<'_>,
    path: PathBuf,
    flags: Vec<String>,
) -> PyResult<(Vec<Channel>, Vec<String>, Vec<String>)> {
    let ((channels, notes), warnings) =
        stoppable(py, move |stop| embedded::read(&path, &flags, stop))?;
    Ok((
        channels.into_iter().map(Channel::from).collect(),
        notes,
        warnings,
    ))
}

#[pyclass(frozen)]
struct Run(Arc<shakespec::Results>);

#[pymethods]
impl Run {
    #[new]
    fn new(
        py: Python<'_>,
        mission: PathBuf,
        files: Vec<embedded::File>,
        simulate: bool,
        cache: Option<PathBuf>,
    ) -> PyResult<Self> {
        let options = shakespec::Options::default().simulate(simulate);
        let options = cache.into_iter().fold(options, shakespec::Options::cache);
        stoppable(py, move |stop| {
            embedded::run(&mission, files, &options, stop)
        })
        .map(|own| Self(own.into()))
    }

    fn warnings(&self) -> &[String] {
        self.0.warnings()
    }

    fn summary(&self) -> String {
        embedded::summary(&self.0)
    }

    fn data_files(&self, py: Python<'_>) -> PyResult<Vec<(String, String)>> {
        let results = Arc::clone(&self.0);
        stoppable(py, move |_| embedded::data_files(&results))
    }

    fn plots(&self, py: Python<'_>) -> PyResult<Vec<(String, String)>> {
        let results = Arc::clone(&self.0);
        stoppable(py, move |_| Ok(embedded::plots(&results)))
    }

    /// Ctrl-C waits for this, so that the folder is whole by the time that Python goes on.
    fn write(&self, py: Python<'_>, folder: PathBuf) -> PyResult<()> {
        let results = Arc::clone(&self.0);
        let mut task = Task::start(move |_| results.write(folder)).map_err(raised)?;
        py.detach(|| task.wait(Duration::MAX))
            .transpose()
            .map(drop)
            .map_err(raised)
    }
}

#[pyfunction]
fn command_line(py: Python<'_>, args: Vec<OsString>) -> u8 {
    py.detach(|| embedded::command_line(args))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{Error, Run, command_line, psd_spectra, rainflow, read, spectra, synthesize};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
