//! Chromatic complexes and their subdivisions, as Sections 2 and 3 of the paper define them.
//!
//! A [`Vertex`] is a small handle. A table of [`Vertices`] knows what each one stands for, and
//! makes the new ones that a subdivision needs. [`Simplex`] and [`Complex`] are plain sets of
//! handles. A [`Tower`] keeps every [`Stage`] from an input complex to its Ch<sup>K</sup>.
//!
//! Dimensions appear only where the paper's definitions need them. Elsewhere a Schlegel step is
//! named by its level: level ℓ subdivides the simplices of ℓ vertices.
//!
//! Nothing here limits its work, and one round of `n` processes multiplies the facets by the number
//! of ordered partitions of `n`: 1, 3, 13, 75, 541, … Bound what a user asks for before calling.
//!
//! ```
//! use iis_protocol_engine::topology::{Stage, Tower};
//!
//! let tower = Tower::of_simplex(3, 2);
//! let facets: Vec<_> = tower.stages().map(|(_, complex)| complex.facets().len()).collect();
//! assert_eq!(facets, [1, 7, 13, 13, 91, 169, 169]);
//!
//! let stage = Stage { round: 1, level: 2 };
//! let table = tower.vertices();
//! let vertices = tower.complex(stage).unwrap().vertices();
//! let v = vertices.into_iter().find(|&v| table.name(v) == "(2,{1,2})").unwrap();
//! assert_eq!(table.name(table.parent(v)), "2");
//! assert_eq!(tower.region(v, stage).facets().len(), 2 * 13);
//! ```

mod chromatic;
mod complex;
mod schlegel;
mod simplex;
mod stage;
mod tower;
mod vertices;

pub use chromatic::{chromatic, iterated_chromatic};
pub use complex::Complex;
pub use schlegel::{schlegel_diagram, schlegel_stages};
pub use simplex::Simplex;
pub use stage::Stage;
pub use tower::Tower;
pub use vertices::{Color, Input, Vertex, Vertices};
