//! The macro that declares a classic routine. [`crate::legacy`] describes its use.

/// Defines a routine and its exports. `tools/bindings` reads the same text for the C header and the
/// forwarders. Call it with round brackets, so that rustfmt formats the routine.
macro_rules! classic {
    (
        $(#[doc = $doc:literal])+
        #[export($edition:ident $(, $($precisions:tt)+)?)]
        $(#[$attribute:meta])*
        unsafe fn $name:ident<R: RealKind>($($argument:ident: $type:ty),+ $(,)?) $(-> $result:ty)?
        $body:block
    ) => {
        $(#[doc = $doc])+
        $(#[$attribute])*
        pub(in crate::legacy) unsafe fn $name<R: RealKind>($($argument: $type),+) $(-> $result)? $body

        classic!(@exports [$($($precisions)+)?] $edition $name [($($argument: $type),+) $($result)?]);
    };
    (@exports [] $edition:ident $name:ident $signature:tt) => {
        classic!(@export f64, $edition $name "", $name $signature);
        classic!(@export f32, $edition $name "_r4", $name $signature);
    };
    (@exports [double] $edition:ident $name:ident $signature:tt) => {
        classic!(@export f64, $edition $name "", $name $signature);
    };
    (@exports [single = $single:ident] $edition:ident $name:ident $signature:tt) => {
        classic!(@export f64, $edition $name "", $name $signature);
        classic!(@export f32, $edition $single "", $name $signature);
    };
    (
        @export $real:ty, $edition:ident $symbol:ident $suffix:literal,
        $name:ident [($($argument:ident: $type:ty),+) $($result:ty)?]
    ) => {
        const _: () = {
            use $crate::legacy::support::arguments::Argument;
            type R = $real;

            #[unsafe(export_name = concat!(
                "shinai_", stringify!($edition), "_", stringify!($symbol), $suffix
            ))]
            unsafe extern "C" fn exported($($argument: <$type as Argument>::Raw),+) $(-> $result)? {
                $name::<R>($(<$type as Argument>::from_raw($argument)),+)
            }
        };
    };
}

#[cfg(test)]
mod tests {
    use crate::legacy::support::arguments::{External, In, Int, Logical, Out};
    use crate::legacy::support::real::RealKind;

    classic!(
        /// y = f(x), unless skip is set, which it then is. Returns the bytes of a real.
        #[export(sample, single = apply)]
        unsafe fn dapply<R: RealKind>(
            f: External<R>,
            x: In<R>,
            y: Out<R>,
            skip: Out<Logical>,
        ) -> Int {
            if !skip.read().is_true() {
                y.put(f(&x.read()));
            }
            skip.put(Logical::TRUE);
            size_of::<R>() as Int
        }
    );

    unsafe extern "C" {
        fn shinai_sample_dapply(f: External<f64>, x: &f64, y: &mut f64, skip: &mut Int) -> Int;
        fn shinai_sample_apply(f: External<f32>, x: &f32, y: &mut f32, skip: &mut Int) -> Int;
    }

    unsafe extern "C" fn square<R: RealKind>(x: *const R) -> R {
        R::narrow((*x).into().powi(2))
    }

    #[test]
    fn each_precision_is_exported_under_its_own_name() {
        let (mut double, mut single, mut skip) = (0.0, 0.0, 0);
        // SAFETY: every argument is a scalar of its type.
        unsafe {
            assert_eq!(shinai_sample_apply(square, &3.0, &mut single, &mut skip), 4);
            assert_eq!((single, skip), (9.0, 1));
            assert_eq!(shinai_sample_dapply(square, &4.0, &mut double, &mut -1), 8);
            assert_eq!(double, 0.0);
            shinai_sample_dapply(square, &4.0, &mut double, &mut 0);
            assert_eq!(double, 16.0);
        }
    }
}
