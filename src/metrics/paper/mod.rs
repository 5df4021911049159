//! The four metrics of van Wageningen, Mchedlidze and Telea.
use std::borrow::Cow::Borrowed;

use super::MetricInfo;
use super::metric::BuiltIn;

macro_rules! declare {
    ($name:ident, $id:literal) => {
        pub(super) static $name: BuiltIn = BuiltIn {
            info: MetricInfo { id: Borrowed($id), ..MetricInfo::BUILT_IN },
            value: |_| None,
            move_cost: |n, _| n,
        };
    };
}
declare!(ST, "st");
declare!(ELD, "eld");
declare!(CN, "cn");
declare!(AR, "ar");
