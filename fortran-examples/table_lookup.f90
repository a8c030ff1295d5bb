! Looks up a gas's pressure in a 3-D table of density, temperature and composition, for every cell of
! a mesh whose state is kept in single precision.
program table_lookup
  use shinai
  implicit none
  integer, parameter :: cells = 1000
  double precision :: density(30), temperature(20), fraction(5), pressure(30, 20, 5), p(cells), f(4)
  real :: rho(cells), t(cells), helium(cells)
  type(shinai_table) :: table
  integer :: i, j, k

  density = [(0.1d0 * 1.1d0**i, i=0, 29)]
  temperature = [(1 + 0.2d0 * j, j=0, 19)]
  fraction = [(0.25d0 * k, k=0, 4)]
  do concurrent(i=1:30, j=1:20, k=1:5)
    pressure(i, j, k) = state(density(i), temperature(j), fraction(k))
  end do
  ! Linear in the composition, and held at the edge if that strays outside 0 to 1.
  table = shinai_table_interpolate(pressure, density, temperature, fraction, degrees=[3, 3, 1], &
                                   extrapolations=[SHINAI_EXTRAPOLATE_ERROR, SHINAI_EXTRAPOLATE_ERROR, SHINAI_EXTRAPOLATE_HOLD])

  rho = [(0.8 + 0.6 * sin(0.1 * i), i=1, cells)]
  t = [(3 + 1.5 * cos(0.03 * i), i=1, cells)]
  helium = [(real(i) / cells, i=1, cells)]
  p = table%value(rho, t, helium)
  if (any(abs(p / state(dble(rho), dble(t), dble(helium)) - 1) > 1d-5)) error stop 'wrong pressures'

  call table%value_and_derivatives([1d0, 2d0, 0.3d0], 1, f)
  print '(a, f8.5, a, 3f9.5)', 'pressure', f(1), ', gradient', f(2:)
  if (abs(f(3) - (1 - 0.75d0 * 0.3d0) / 0.8d0) > 1d-5) error stop 'wrong dp/dT'

contains

  ! Van der Waals's equation.
  elemental double precision function state(rho, t, helium)
    double precision, intent(in) :: rho, t, helium
    state = (1 - 0.75d0 * helium) * rho * t / (1 - 0.2d0 * rho) - 0.05d0 * rho**2
  end function state

end program table_lookup
