//! The one-digit fields that steer the geometry.

/// An enum that converts to and from its digit, and keeps a digit that has no meaning.
macro_rules! flag {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $digit:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
            /// A digit that the specification leaves free.
            Free(u8),
        }

        impl From<u8> for $name {
            #[inline]
            fn from(digit: u8) -> Self {
                match digit {
                    $($digit => Self::$variant,)*
                    free => Self::Free(free),
                }
            }
        }

        impl $name {
            /// The digit in the record.
            pub fn digit(self) -> u8 {
                match self {
                    $(Self::$variant => $digit,)*
                    Self::Free(digit) => digit,
                }
            }
        }
    };
}

flag! {
    /// The course of a line (Geometrie-Typ, 3.5).
    GeometryType {
        /// A single point, a symbol or a text.
        Point = 0,
        /// A support point of a straight line.
        Straight = 1,
        /// A support point of an arc through three points, or of a spline through more.
        Curved = 2,
        /// A support point of a chain of arcs: start, middle, end and start, middle, and so on.
        ArcChain = 3,
        /// The centre of a full circle.
        Circle = 4,
    }
}

impl GeometryType {
    /// Whether the record is a support point of a line.
    pub fn is_line(self) -> bool {
        matches!(self, Self::Straight | Self::Curved | Self::ArcChain)
    }
}

flag! {
    /// Where a segment starts and ends (Linien-Anfang/-Ende, 3.6).
    LineFlag {
        /// Inside a segment, or no part of a line.
        Running = 0,
        /// The start of a front line.
        FrontStart = 1,
        /// The end of a front line.
        FrontEnd = 2,
        /// The start of a segment.
        Start = 3,
        /// The end of a segment.
        End = 4,
        /// The start of an entrance or driveway, or of the segment after one.
        BreakStart = 5,
        /// The end of an entrance or driveway, or of the segment before one.
        BreakEnd = 6,
    }
}

impl LineFlag {
    /// Flags 1, 3 and 5.
    pub fn starts(self) -> bool {
        matches!(self, Self::FrontStart | Self::Start | Self::BreakStart)
    }

    /// Flags 2, 4 and 6.
    pub fn ends(self) -> bool {
        matches!(self, Self::FrontEnd | Self::End | Self::BreakEnd)
    }
}

flag! {
    /// What is special about one record (Zusatz-Kennzeichen 1, 3.7).
    PointMark {
        /// Nothing.
        Plain = 0,
        /// A boundary branches off the line here.
        Branch = 1,
        /// The first point of a closed line in aerial data.
        ClosedLineStart = 2,
        /// The text field holds a generic term from its 21st character on.
        SplitText = 3,
    }
}

flag! {
    /// What is special about a segment (Zusatz-Kennzeichen 2, 3.8 and appendix C).
    SegmentMark {
        /// Nothing.
        Plain = 0,
        /// The outer boundary of a terrain model.
        OuterBoundary = 1,
        /// Another boundary of a terrain model, or a hole in it.
        Boundary = 2,
        /// An entrance (Eingang).
        Entrance = 5,
        /// A driveway (Einfahrt).
        Driveway = 6,
    }
}

impl SegmentMark {
    /// Whether the segment is an entrance or a driveway.
    pub fn is_opening(self) -> bool {
        matches!(self, Self::Entrance | Self::Driveway)
    }
}

flag! {
    /// What the height field holds (Qualitäts-Kennzeichen für Höhenkote, 3.12).
    HeightQuality {
        /// An exact height.
        Exact = 0,
        /// An inexact height.
        Inexact = 1,
        /// No height.
        Absent = 2,
        /// An inexact height of a point above the ground.
        AboveGround = 3,
        /// A height computed from neighbouring points.
        Interpolated = 4,
        /// The radius of a full circle.
        Radius = 6,
    }
}
