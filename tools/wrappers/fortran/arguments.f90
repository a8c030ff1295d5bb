! Checks the shapes of a call's arrays, and lays them out as C takes them. Private to this file.
module shinai_arguments
  use shinai_c
  use shinai_outcomes
  use shinai_subscripts
  implicit none
  private
  public :: arguments, view, any_extent, shinai_progress, shinai_function, or_default, or_zero, length, narrow
  public :: transposed, deal_steps

  integer(c_size_t), parameter :: any_extent = -1

  abstract interface
    ! Told the share of a search that is done, from 0 to 1. Set `cancel` to end the search.
    subroutine shinai_progress(done, cancel)
      import :: c_double
      real(c_double), intent(in) :: done
      logical, intent(inout) :: cancel
    end subroutine shinai_progress

    ! A function that the caller computes: its values at x. Set `failed` to end the call with an error.
    subroutine shinai_function(x, values, failed)
      import :: c_double
      real(c_double), intent(in) :: x
      real(c_double), intent(out) :: values(:)
      logical, intent(inout) :: failed
    end subroutine shinai_function
  end interface

  ! An array for C. While it is absent, `reals` and `sizes` pass as absent arguments.
  type :: view
    real(c_double), pointer, contiguous :: reals(:) => null()
    real(c_double), allocatable :: copy(:)
    integer(c_size_t), allocatable :: sizes(:)
    integer(c_int8_t), allocatable :: bytes(:)
    type(c_ptr) :: address = c_null_ptr
    ! The extent that was left open.
    integer(c_size_t) :: count = 0
  end type view

  ! The sizes of a call, and the first fault found in its arguments.
  type :: arguments
    integer(c_size_t) :: n = 0, dim = 1, values = 0, nx = 0, ny = 1, nu = 0, nv = 0, x_orders = 0, y_orders = 0
    ! The name of the points, if they came with rank 2 and so might be the wrong way round.
    character(len=12) :: matrix = ''
    type(layouts) :: arrays
    integer :: status = SHINAI_OK
    character(len=:), allocatable :: message
    procedure(shinai_progress), pointer, nopass :: progress => null()
    procedure(shinai_function), pointer, nopass :: computed => null()
    integer(c_size_t) :: computed_count = 0
  contains
    procedure :: measure_points, measure_grid, measure_space_grid, measure_scattered, measure_orders
    procedure :: take_reals, take_grid, take_mask, take_sizes, take_roots, take_size
    procedure :: require_dim, require_extents, require_shape, refuse, is_refused, finish, relay
    procedure :: relay_function
  end type arguments

contains

  ! y(n) or y(dim, n); with `counts`, there are sum(counts) values at size(counts) sites.
  subroutine measure_points(self, name, y, counts)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    real(c_double), intent(in) :: y(..)
    integer, intent(in), optional :: counts(:)
    call self%require_extents(name, shape(y, c_size_t))
    if (rank(y) == 2) self%matrix = name
    if (count(shape(y, c_size_t) /= 1) > 2) then
      call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' has shape '//trim(shape_text(shape(y, c_size_t)))// &
                       ', but must be '//name//'(n) or '//name//'(dim, n)')
    end if
    if (rank(y) > 1) self%dim = size(y, 1, c_size_t)
    if (rank(y) > 0) self%values = size(y, rank(y), c_size_t)
    self%n = self%values
    if (.not. present(counts)) return
    self%n = length(size(counts))
    self%values = sum(length(max(counts, 0)))
  end subroutine measure_points

  ! z(nx, ny) or z(dim, nx, ny).
  subroutine measure_grid(self, x, y, z)
    class(arguments), intent(inout) :: self
    real(c_double), intent(in) :: x(:), y(:), z(..)
    integer(c_size_t) :: extents(3)
    self%nx = size(x, kind=c_size_t)
    self%ny = size(y, kind=c_size_t)
    call self%require_extents('z', shape(z, c_size_t))
    if (rank(z) > 2) self%dim = size(z, 1, c_size_t)
    if (rank(z) /= 3) return
    extents = shape(z, c_size_t)
    if (all(extents(2:) == [self%nx, self%ny]) .or. any(extents(:2) /= [self%nx, self%ny])) return
    if (extents(3) == 1) then
      self%dim = 1
    else
      call refuse_order(self, 'z', extents)
    end if
  end subroutine measure_grid

  ! points(3, nu, nv).
  subroutine measure_space_grid(self, points)
    class(arguments), intent(inout) :: self
    real(c_double), intent(in) :: points(..)
    call self%require_extents('points', shape(points, c_size_t))
    if (rank(points) /= 3) then
      call self%refuse(SHINAI_ERROR_BAD_SIZE, 'points has shape '//trim(shape_text(shape(points, c_size_t)))// &
                       ', but must be points(3, nu, nv)')
      return
    end if
    self%dim = size(points, 1, c_size_t)
    self%nu = size(points, 2, c_size_t)
    self%nv = size(points, 3, c_size_t)
    if (self%dim /= 3 .and. self%nv == 3) call refuse_order(self, 'points', shape(points, c_size_t))
  end subroutine measure_space_grid

  ! z(n) or z(dim, n), which the options treat as a grid of n by 1.
  subroutine measure_scattered(self, z)
    class(arguments), intent(inout) :: self
    real(c_double), intent(in) :: z(..)
    call self%measure_points('z', z)
    self%nx = self%n
  end subroutine measure_scattered

  ! The derivatives that each edge of a surface takes.
  subroutine measure_orders(self, degree, y_degree)
    class(arguments), intent(inout) :: self
    integer(c_int), intent(in) :: degree
    integer, intent(in), optional :: y_degree
    self%x_orders = max(degree, 0_c_int) / 2
    self%y_orders = self%x_orders
    if (or_default(y_degree, 0) > 0) self%y_orders = y_degree / 2
  end subroutine measure_orders

  ! It copies only an array that is not contiguous.
  subroutine take_reals(self, name, array, extents, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    real(c_double), intent(in), optional, target :: array(..)
    integer(c_size_t), intent(in) :: extents(:)
    type(view), intent(inout), target :: taken
    integer(c_size_t) :: total
    if (.not. present(array)) return
    total = max(size(array, kind=c_size_t), 0_c_size_t)
    taken%count = total / max(1_c_size_t, abs(product(extents)))
    call self%require_shape(name, shape(array, c_size_t), merge(taken%count, extents, extents == any_extent))
    if (self%status < 0) return
    call self%arrays%add(name, shape(array, c_size_t), 1)
    if (total == 0) then
      allocate (taken%copy(0))
      call show_copy(taken)
      return
    end if
    if (is_contiguous(array)) then
      taken%address = c_loc(array)
      call c_f_pointer(taken%address, taken%reals, [total])
      return
    end if
    select rank (array)
    rank (0)
      taken%copy = [array]
    rank (1)
      taken%copy = array
    rank (2)
      taken%copy = reshape(array, [total])
    rank (3)
      taken%copy = reshape(array, [total])
    rank (4)
      taken%copy = reshape(array, [total])
    rank default
      call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' has a rank above 4')
      return
    end select
    call show_copy(taken)
  end subroutine take_reals

  ! As `take_reals`, for extents (dim, nx, ny), which C takes as (dim, ny, nx).
  subroutine take_grid(self, name, array, extents, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    real(c_double), intent(in), optional, target :: array(..)
    integer(c_size_t), intent(in) :: extents(3)
    type(view), intent(inout), target :: taken
    type(view), target :: as_given
    call self%take_reals(name, array, extents, as_given)
    if (.not. associated(as_given%reals)) return
    call self%arrays%transpose_last(name, extents)
    allocate (taken%copy(size(as_given%reals, kind=c_size_t)))
    call transposed(extents(1), extents(2), extents(3), as_given%reals, taken%copy)
    call show_copy(taken)
  end subroutine take_grid

  subroutine take_mask(self, name, mask, extents, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    logical, intent(in), optional :: mask(..)
    integer(c_size_t), intent(in) :: extents(:)
    type(view), intent(inout), target :: taken
    if (.not. present(mask)) return
    call self%require_shape(name, shape(mask, c_size_t), extents)
    if (self%status < 0) return
    select rank (mask)
    rank (1)
      taken%bytes = merge(1_c_int8_t, 0_c_int8_t, mask)
    rank (2)
      taken%bytes = reshape(transpose(merge(1_c_int8_t, 0_c_int8_t, mask)), [size(mask, kind=c_size_t)])
    rank default
      call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' must have rank 1 or 2')
      return
    end select
    if (size(taken%bytes) > 0) taken%address = c_loc(taken%bytes)
  end subroutine take_mask

  ! Counts, with an `origin` of 0, or indices from 1.
  subroutine take_sizes(self, name, array, origin, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer, intent(in), optional :: array(:)
    integer, intent(in) :: origin
    type(view), intent(inout), target :: taken
    integer :: i
    if (.not. present(array)) return
    do i = 1, size(array)
      if (array(i) >= 1 .and. (origin == 0 .or. array(i) <= self%n)) cycle
      call self%refuse(SHINAI_ERROR_BAD_VALUE, name//'('//trim(decimal(length(i)))//') = '// &
                       trim(decimal(length(array(i))))//' is out of range')
      return
    end do
    taken%sizes = length(array - origin)
    taken%count = size(array)
    if (taken%count > 0) taken%address = c_loc(taken%sizes)
  end subroutine take_sizes

  subroutine take_roots(self, name, roots, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    complex(c_double), intent(in) :: roots(:)
    type(view), intent(inout), target :: taken
    integer :: i
    if (size(roots) == 0) call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' is empty')
    taken%copy = [(real(roots(i)), aimag(roots(i)), i=1, size(roots))]
    taken%count = size(roots)
    call self%arrays%add(name, [taken%count], 2)
    call show_copy(taken)
  end subroutine take_roots

  subroutine take_size(self, name, number, taken)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer, intent(in), optional :: number
    integer(c_size_t), intent(out) :: taken
    taken = 0
    if (present(number)) taken = number
    if (taken < 0) call self%refuse(SHINAI_ERROR_BAD_VALUE, name//' = '//trim(decimal(taken))//' is negative')
  end subroutine take_size

  subroutine require_dim(self, wanted)
    class(arguments), intent(inout) :: self
    integer, intent(in) :: wanted
    if (self%dim == wanted) return
    if (self%matrix /= '' .and. self%values == wanted) call refuse_order(self, trim(self%matrix), [self%dim, self%n])
    call self%refuse(SHINAI_ERROR_BAD_SIZE, 'dim = '//trim(decimal(self%dim))//', but this method needs '// &
                     trim(decimal(length(wanted))))
  end subroutine require_dim

  ! An assumed-size array arrives with a last extent of -1.
  subroutine require_extents(self, name, actual)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: actual(:)
    if (all(actual >= 0)) return
    call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' is an assumed-size array, whose last extent is unknown: '// &
                     'pass a section, such as '//name//'('//repeat(':, ', size(actual) - 1)//'1:n)')
  end subroutine require_extents

  ! Refuses an array whose coordinates run along its last extent.
  subroutine refuse_order(self, name, actual)
    type(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: actual(:)
    call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' has shape '//trim(shape_text(actual))// &
                     ', but the other arguments call for '//trim(shape_text(cshift(actual, -1)))// &
                     ': the coordinates come first')
  end subroutine refuse_order

  ! Extents of 1 may be left out, so that y(n) stands for y(1, n).
  subroutine require_shape(self, name, actual, wanted)
    class(arguments), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: actual(:), wanted(:)
    call self%require_extents(name, actual)
    if (count(actual /= 1) == count(wanted /= 1)) then
      if (all(pack(actual, actual /= 1) == pack(wanted, wanted /= 1))) return
    end if
    ! An array with a value for each point fits the first extent of the points, and not the last.
    if (self%matrix /= '' .and. self%dim > 1 .and. product(wanted) == self%n .and. product(actual) == self%dim) then
      if (size(wanted) == 1 .or. wanted(1) /= self%dim) call refuse_order(self, trim(self%matrix), [self%dim, self%n])
    end if
    call self%refuse(SHINAI_ERROR_BAD_SIZE, name//' has shape '//trim(shape_text(actual))// &
                     ', but the other arguments call for '//trim(shape_text(pack(wanted, wanted /= 1))))
  end subroutine require_shape

  subroutine refuse(self, status, message)
    class(arguments), intent(inout) :: self
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    if (self%status < 0) return
    self%status = status
    self%message = message
  end subroutine refuse

  ! If there is a fault, it ends the call.
  logical function is_refused(self, stat, errmsg)
    class(arguments), intent(in) :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    is_refused = self%status < 0
    if (is_refused) call conclude_with(self%status, self%message, stat, errmsg)
  end function is_refused

  ! As `conclude`, for a C function that took these arguments.
  subroutine finish(self, status, stat, errmsg)
    class(arguments), intent(in) :: self
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=:), allocatable :: message
    if (present(stat)) stat = status
    if (status == SHINAI_OK) return
    call read_message(message, self%arrays)
    if (self%matrix /= '' .and. self%dim > self%values .and. &
        any(status == [SHINAI_ERROR_BAD_SIZE, SHINAI_ERROR_TOO_FEW_POINTS, SHINAI_ERROR_BAD_DEGREE])) then
      message = message//'; '//trim(self%matrix)//' has shape '//trim(shape_text([self%dim, self%values]))// &
                ', and the coordinates come first'
    end if
    call conclude_with(status, message, stat, errmsg)
  end subroutine finish

  subroutine show_copy(taken)
    type(view), intent(inout), target :: taken
    taken%reals => taken%copy
    if (size(taken%copy) > 0) taken%address = c_loc(taken%copy)
  end subroutine show_copy

  ! In tiles, so that both arrays stay in the cache.
  pure subroutine transposed(dim, rows, columns, from, to)
    integer(c_size_t), intent(in) :: dim, rows, columns
    real(c_double), intent(in) :: from(dim, rows, columns)
    real(c_double), intent(out) :: to(dim, columns, rows)
    integer(c_size_t), parameter :: tile = 32
    integer(c_size_t) :: first, i, j, d
    do first = 1, columns, tile
      do i = 1, rows
        do d = 1, dim
          do j = first, min(first + tile - 1, columns)
            to(d, j, i) = from(d, i, j)
          end do
        end do
      end do
    end do
  end subroutine transposed

  ! Gives each column of a table of steps to the caller who asked for it.
  subroutine deal_steps(table, knots, residual_sums, variances, aics)
    real(c_double), intent(in) :: table(:, :)
    real(c_double), allocatable, intent(inout), optional :: knots(:), residual_sums(:), variances(:), aics(:)
    if (present(knots)) knots = table(:, 1)
    if (present(residual_sums)) residual_sums = table(:, 2)
    if (present(variances)) variances = table(:, 3)
    if (present(aics)) aics = table(:, 4)
  end subroutine deal_steps

  ! The C callback that calls `progress`.
  type(c_funptr) function relay(self, progress)
    class(arguments), intent(inout) :: self
    procedure(shinai_progress) :: progress
    self%progress => progress
    relay = c_funloc(relay_progress)
  end function relay

  ! The context is the call's `arguments`.
  recursive integer(c_int) function relay_progress(done, context) bind(c, name='')
    real(c_double), value :: done
    type(c_ptr), value :: context
    type(arguments), pointer :: given
    logical :: cancel
    call c_f_pointer(context, given)
    cancel = .false.
    call given%progress(done, cancel)
    relay_progress = merge(1_c_int, 0_c_int, cancel)
  end function relay_progress

  ! `computed` gives `count` values at each x.
  type(c_funptr) function relay_function(self, computed, count)
    class(arguments), intent(inout) :: self
    procedure(shinai_function) :: computed
    integer(c_size_t), intent(in) :: count
    self%computed => computed
    self%computed_count = count
    relay_function = c_funloc(relay_values)
  end function relay_function

  recursive integer(c_int) function relay_values(x, values, context) bind(c, name='')
    real(c_double), value :: x
    real(c_double), intent(inout) :: values(*)
    type(c_ptr), value :: context
    type(arguments), pointer :: given
    logical :: failed
    call c_f_pointer(context, given)
    failed = .false.
    call given%computed(x, values(:given%computed_count), failed)
    relay_values = merge(1_c_int, 0_c_int, failed)
  end function relay_values

  ! A default integer as C's int, which is shorter under -fdefault-integer-8. One that does not fit
  ! becomes the nearest that does, and so cannot wrap round to a valid one.
  elemental integer(c_int) function narrow(number)
    integer, intent(in) :: number
    integer, parameter :: most = huge(0_c_int)
    narrow = int(max(-most, min(number, most)), c_int)
  end function narrow

  pure integer(c_int) function or_default(number, default)
    integer, intent(in), optional :: number
    integer, intent(in) :: default
    or_default = narrow(default)
    if (present(number)) or_default = narrow(number)
  end function or_default

  pure real(c_double) function or_zero(number)
    real(c_double), intent(in), optional :: number
    or_zero = 0
    if (present(number)) or_zero = number
  end function or_zero

  elemental integer(c_size_t) function length(number)
    integer, intent(in) :: number
    length = number
  end function length

end module shinai_arguments
