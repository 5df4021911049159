//! What all matrices share: rows and columns become nodes, and entries edges.

use super::{Builder, limits};
use crate::drawing::Attributes;
use crate::error::Result;

pub(super) struct Matrix {
    /// The node of the first column. It is 0 if rows and columns are the same nodes.
    first_column: usize,
    diagonal: usize,
}

impl Matrix {
    /// Declares a node for each of `rows`, and for each of `columns` if those are other nodes.
    pub fn new(
        rows: impl Iterator<Item = String>,
        columns: Option<impl Iterator<Item = String>>,
        builder: &mut Builder,
    ) -> Result<Self> {
        for id in rows {
            builder.declare(&id, Attributes::new())?;
        }
        let first_column = if columns.is_some() { builder.nodes.len() } else { 0 };
        if let Some(mut columns) = columns {
            columns.try_for_each(|id| builder.declare(&id, Attributes::new()).map(drop))?;
            builder.notices.push("the matrix's rows and columns are separate nodes".into());
        }
        Ok(Self { first_column, diagonal: 0 })
    }

    /// A matrix without names, whose nodes are numbered from `first`.
    pub fn numbered(
        [rows, columns]: [usize; 2],
        first: usize,
        builder: &mut Builder,
    ) -> Result<Self> {
        let square = rows == columns;
        limits::check_nodes(if square { rows } else { rows.saturating_add(columns) })?;
        let ids =
            |prefix, count| (first..first + count).map(move |number| format!("{prefix}{number}"));
        Self::new(
            ids(if square { "" } else { "r" }, rows),
            (!square).then(|| ids("c", columns)),
            builder,
        )
    }

    pub fn add(
        &mut self,
        [row, column]: [usize; 2],
        attributes: Attributes,
        builder: &mut Builder,
    ) -> Result<()> {
        if row == self.first_column + column {
            self.diagonal += 1;
            return Ok(());
        }
        builder.connect([row, self.first_column + column], attributes).map(drop)
    }

    /// Ends a matrix of which both triangles may have been stated.
    pub fn finish(self, builder: &mut Builder) {
        builder.notice(self.diagonal, "loop", "dropped, as entries on the diagonal");
        if self.first_column == 0 && !builder.merge_mirrored_edges() {
            builder.notices.push("the entries' directions are ignored".into());
        }
        builder.merge_repeated_edges();
    }

    /// Ends a matrix of which one triangle stands for both.
    pub fn finish_symmetric(self, builder: &mut Builder) {
        builder.notice(self.diagonal, "loop", "dropped, as entries on the diagonal");
        builder.merge_repeated_edges();
    }
}
