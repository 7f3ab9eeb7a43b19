//! A walk through the groups of an HDF5 file, which in MATLAB's are structs and cells.

use hdf5_pure::{Dataset, Datatype, Group, Object};

use super::attributes::Attributes;
use super::{Catalogue, SAVE_HINT};
use crate::recording::Finding;
use crate::recording::finding::printable;
use crate::recording::formats::variables::LONGEST_TEXT;

const MAX_DEPTH: usize = 16;
/// The most groups and datasets in a file.
const MAX_OBJECTS: u64 = 100_000;
/// The most bytes of a dataset that is read as one text.
const MAX_TEXT_BYTES: u64 = 4 * LONGEST_TEXT;
const OBJECT: &str = "it is a MATLAB object, such as a table or a timeseries";
const OBJECT_HINT: &str = "save its numbers as plain arrays, as with `table2array`";

pub struct Walk<'a, 'b> {
    pub catalogue: &'a mut Catalogue<'b>,
    pub is_matlab: bool,
    pub objects: u64,
}

fn joined(scope: &str, name: &str) -> String {
    let name: String = printable(name).chars().take(128).collect();
    match scope {
        "" => name,
        _ => format!("{scope}.{name}"),
    }
}

fn too_many() -> Finding {
    Finding::new(format!(
        "it has more than {MAX_OBJECTS} groups and datasets, or more than {MAX_DEPTH} levels of them"
    ))
    .hint(SAVE_HINT)
}

impl Walk<'_, '_> {
    pub fn visit(&mut self, name: &str, object: Object, depth: usize) -> Result<(), Finding> {
        self.objects += 1;
        if self.objects > MAX_OBJECTS || depth > MAX_DEPTH {
            return Err(too_many());
        }
        match object {
            Object::Group(group) => self.group(name, &group, depth),
            Object::Dataset(dataset) => self.dataset(name, *dataset, depth),
            _ => Ok(()),
        }
    }

    fn group(&mut self, name: &str, group: &Group, depth: usize) -> Result<(), Finding> {
        let attributes = Attributes::new(group.attrs().map_err(Finding::damaged)?);
        if self.is_matlab
            && attributes
                .text("MATLAB_class")
                .is_some_and(|c| c != "struct")
        {
            self.catalogue.variables.leave_out(name);
            return Ok(());
        }
        let factor = attributes.unapplied_factor(&["scal"], false);
        self.catalogue.doubt_factor(name, factor);
        let rates = attributes.rates_and_steps();
        for (key, value) in &rates {
            self.catalogue.add_number(&joined(name, key), *value)?;
        }
        for key in attributes.names() {
            let (full, text) = (joined(name, key), attributes.text(key));
            let subject = key.trim_end_matches("_units").trim_end_matches("_unit");
            // The rates and steps above are in Hz and s already.
            if rates.iter().any(|(rate, _)| rate == subject) {
                continue;
            } else if let Some(value) = attributes.number(key) {
                self.catalogue.add_number(&full, value)?;
            } else if let Some(text) = text {
                self.catalogue.variables.add_text(&full, text)?;
            }
        }
        let datasets = group.iter_datasets().map_err(Finding::damaged)?;
        let datasets = datasets.map(|(name, own)| (name, Object::Dataset(Box::new(own))));
        let groups = group.iter_groups().map_err(Finding::damaged)?;
        let mut children =
            Vec::from_iter(datasets.chain(groups.map(|(name, own)| (name, Object::Group(own)))));
        // MATLAB keeps the insides of cells and objects in `#refs#` and `#subsystem#`.
        children.retain(|(name, _)| !(self.is_matlab && name.starts_with('#')));
        let fields = attributes.texts("MATLAB_fields");
        children.sort_by_cached_key(|(name, _)| {
            (fields.iter().position(|field| field == name), name.clone())
        });
        for (field, child) in children {
            match &child {
                Object::Dataset(dataset) if self.is_field_of_array(dataset) => {
                    let field = printable(&field);
                    self.members(dataset, depth, |number| format!("{name}({number}).{field}"))?;
                }
                _ => self.visit(&joined(name, &field), child, depth + 1)?,
            }
        }
        Ok(())
    }

    /// An array of structs holds each field as references without a class.
    fn is_field_of_array(&self, dataset: &Dataset) -> bool {
        self.is_matlab
            && matches!(dataset.datatype(), Ok(Datatype::Reference { .. }))
            && dataset
                .attrs()
                .is_ok_and(|all| !all.contains_key("MATLAB_class"))
    }

    fn members(
        &mut self,
        references: &Dataset,
        depth: usize,
        name: impl Fn(u64) -> String,
    ) -> Result<(), Finding> {
        if bytes_of(references)? > 8 * MAX_OBJECTS {
            return Err(too_many());
        }
        for (number, member) in (1..).zip(references.dereference().map_err(Finding::damaged)?) {
            self.visit(&name(number), member, depth + 1)?;
        }
        Ok(())
    }

    fn dataset(&mut self, name: &str, dataset: Dataset, depth: usize) -> Result<(), Finding> {
        let attributes = Attributes::new(dataset.attrs().map_err(Finding::damaged)?);
        let shape = dataset.shape().map_err(Finding::damaged)?;
        let datatype = dataset.datatype().map_err(Finding::damaged)?;
        let is_short = bytes_of(&dataset)? <= MAX_TEXT_BYTES;
        let is_text = matches!(
            datatype,
            Datatype::String { .. }
                | Datatype::VariableLength {
                    is_string: true,
                    ..
                }
        );
        let catalogue = &mut *self.catalogue;
        match attributes.text("MATLAB_class") {
            _ if attributes.has("MATLAB_empty") || shape.contains(&0) => {}
            Some("string" | "categorical") => catalogue.variables.leave_out(name),
            _ if attributes.has("MATLAB_object_decode") => {
                catalogue.left_out.add(name, OBJECT, OBJECT_HINT);
            }
            Some("cell") => {
                self.members(&dataset, depth, |number| format!("{name}{{{number}}}"))?
            }
            // One row of letters, since the dimensions are stored in reverse.
            Some("char") if is_short && shape.last() == Some(&1) => {
                let letters = dataset.read_u16().map_err(Finding::damaged)?;
                let text = String::from_utf16_lossy(&letters);
                catalogue.variables.add_text(name, &text)?;
            }
            Some("char" | "logical") => catalogue.variables.leave_out(name),
            _ if is_text && is_short && shape.iter().all(|&size| size == 1) => {
                let texts = dataset.read_string().map_err(Finding::damaged)?;
                catalogue.variables.add_text(name, &texts.concat())?;
            }
            _ => catalogue.add_dataset(name, dataset, &attributes, self.is_matlab)?,
        }
        Ok(())
    }
}

fn bytes_of(dataset: &Dataset) -> Result<u64, Finding> {
    let width = dataset.element_size().map_err(Finding::damaged)?;
    let shape = dataset.shape().map_err(Finding::damaged)?;
    Ok(shape.into_iter().fold(width, u64::saturating_mul))
}
